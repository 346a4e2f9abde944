import { readdirSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tempFolder } from '../../support/folders';
import { timed, type Figure } from '../figures';
import { openWarmApp, output, runButton } from '../window';

const names = Array.from({ length: 10_000 }, (_, at) => `part ${at}.txt`);
const manyFiles = () => tempFolder(Object.fromEntries(names.map((name) => [name, name])));

const script = (root: string) => `import { readdirSync } from 'node:fs';
  import { join } from 'node:path';
  import { output, tool } from 'toolcrib';
  const root = ${JSON.stringify(root)};
  export const rename = tool({
    run: () => output.changes(readdirSync(root).map((name) => ({ move: join(root, name), to: join(root, 'new ' + name) }))),
  });`;

/** Each is timed in the window, from the click to the frame that says it is done. */
export async function changes(): Promise<Figure[]> {
  const [bare, root] = [manyFiles(), manyFiles()];
  const loop = await timed(async () => {
    for (const name of names) await rename(join(bare, name), join(bare, `new ${name}`));
  });
  const renamed = () => readdirSync(root).filter((name) => name.startsWith('new ')).length;

  const app = await openWarmApp(tempFolder({ 'rename.ts': script(root) }), 'rename:rename');
  const action = `${output} [role=group] [role=status] button:not(:disabled)`;
  const times: [string, number][] = [];
  const stall = await app.stallDuring(async () => {
    times.push(['preview', (await app.click(runButton, action, 'Apply 10,000')).painted]);
    times.push(['apply', (await app.click(action, action, 'Undo')).painted]);
    if (renamed() !== names.length) throw new Error(`Apply renamed ${renamed()} files.`);
    await app.click(action, '[role=dialog]', 'Put the files back');
    await sleep(300);
    times.push(['undo', (await app.click('[role=dialog] button.bg-accent', output, 'Everything is back')).painted]);
    if (renamed() !== 0) throw new Error(`Undo left ${renamed()} files.`);
  });
  await app.close();

  const baseline: Figure['baseline'] = ['5 × fs.rename, plus 1 s', 5 * loop + 1000];
  return [
    ...times.map(([what, value]): Figure => ({
      measure: `10,000 renames: ${what}`,
      unit: 'ms',
      value,
      baseline,
      target: 1,
    })),
    {
      measure: 'Longest stall: that plan of 10,000 steps',
      unit: 'ms',
      value: stall,
      baseline: ['a frame', 1000 / 60],
      target: 6,
    },
  ];
}
