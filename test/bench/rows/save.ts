import { setTimeout as sleep } from 'node:timers/promises';
import { writeFiles } from '../../support/folders';
import { median, repeat, type Figure } from '../figures';
import { appearance } from '../in-page';
import { coldScript, quoteFolder, quoteId, quoteScript } from '../scripts';
import { now, openWarmApp, type Window } from '../window';

/** Renames a field in the script, and gives the time until the form shows the new name. */
export async function saveScript(app: Window, folder: string, turn: number) {
  const label = `Customer (${turn})`;
  const shown = app.inPage(appearance, '#tool-form label', label);
  const saved = now();
  writeFiles(folder, { 'quote.ts': quoteScript(label) });
  return (await shown).painted - saved;
}

export async function save(): Promise<Figure[]> {
  const launches = await repeat(3, async () => {
    const folder = quoteFolder();
    const app = await openWarmApp(folder, quoteId);
    const times = await repeat(5, (turn) => sleep(700).then(() => saveScript(app, folder, turn)));
    await app.close();
    return times;
  });
  const against = { unit: 'ms', baseline: await coldScript(), target: 1 } as const;
  return [
    {
      measure: 'Save a script → its form has updated',
      value: median(launches.flatMap((times) => times.slice(1))),
      ...against,
    },
    { measure: 'The same, first save after the launch', value: median(launches.map(([time]) => time)), ...against },
  ];
}
