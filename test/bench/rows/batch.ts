import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { AppEvent } from '../../../electron/common/contract';
import { tempFolder } from '../../support/folders';
import { median, repeat, timed, type Figure } from '../figures';
import { runCold } from '../scripts';
import { call, openWarmApp, type Window } from '../window';

export const count = 1000;
export const toolId = 'shout:shout';
export const scripts = {
  'shout.ts': `import { readFileSync } from 'node:fs';
    import { basename } from 'node:path';
    import { field, output, tool } from 'toolcrib';
    export const shout = tool({
      input: { file: field.file() },
      run: ({ file }) => output.file(basename(file), readFileSync(file, 'utf8').toUpperCase()),
    });`,
};

const loop = `import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
  import { join } from 'node:path';
  import './shout';
  const [from, to] = process.argv.slice(2);
  for (const name of readdirSync(from)) writeFileSync(join(to, name), readFileSync(join(from, name), 'utf8').toUpperCase());`;

export const smallFiles = () =>
  tempFolder(Object.fromEntries(Array.from({ length: count }, (_, at) => [`${at}.txt`, `part ${at}`])));

/** Runs in the page. */
function batchEnd(total: number) {
  const done = new Set<number>();
  return new Promise<void>((resolve, reject) => {
    const stop = Reflect.get(window, 'toolcrib').listen((event: AppEvent) => {
      for (const { index, item } of event.type === 'batchItems' ? event.changes : []) {
        if (item.status === 'ok') done.add(index);
        else if (item.message) reject(new Error(item.message));
      }
      if (done.size === total) resolve(stop());
    });
  });
}

export function timeBatch(app: Window) {
  const order = { toolId, typed: {}, path: ['file'], files: [smallFiles()] };
  return timed(() => Promise.all([app.inPage(batchEnd, count), call(app, 'batch.start', order)]));
}

async function timeLoop() {
  const [folder, from, to] = [tempFolder(scripts), smallFiles(), tempFolder()];
  writeFileSync(join(folder, 'loop.ts'), loop);
  const time = await runCold(folder, 'loop.ts', from, to);
  if (readdirSync(to).length !== count) throw new Error('The loop left files out.');
  return time;
}

export async function batch(): Promise<Figure[]> {
  const app = await openWarmApp(tempFolder(scripts), toolId);
  const rounds = await repeat(3, async () => [await timeBatch(app), await timeLoop()]).finally(app.close);
  const [value, baseline] = [0, 1].map((at) => median(rounds.map((round) => round[at])));
  const measure = 'A batch of 1,000 small files';
  return [{ measure, unit: 'ms', value, baseline: ['cold script with a loop', baseline], target: 2 }];
}
