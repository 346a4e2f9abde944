import { setTimeout as sleep } from 'node:timers/promises';
import { median, repeat, type Figure } from '../figures';
import { coldScript, quoteFolder, quoteId } from '../scripts';
import { openWarmApp, output, runButton } from '../window';

export async function click(): Promise<Figure[]> {
  const launches = await repeat(5, async () => {
    const app = await openWarmApp(quoteFolder(), quoteId);
    const times = await repeat(11, async (turn) => {
      await sleep(100);
      return app.click(runButton, output, `Quote ${turn + 1} for`);
    });
    await app.close();
    return times;
  });
  const first = launches.map(([time]) => time);
  const later = launches.flatMap((times) => times.slice(1));
  const against = { unit: 'ms', baseline: await coldScript(), target: 1 / 30 } as const;
  return [
    { measure: 'Click Run → result in the page', value: median(later.map(({ present }) => present)), ...against },
    { measure: 'The same, first click', value: median(first.map(({ present }) => present)), ...against },
  ];
}
