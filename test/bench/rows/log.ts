import { execFileSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '../../support/folders';
import { median, repeat, timed, type Figure } from '../figures';
import { electron, openWarmApp, output, runButton } from '../window';

const loop = `for (let line = 1; line <= 300_000; line++) console.log('Cut', line, 'is done.');`;
const script = `import { tool } from 'toolcrib';
  let runs = 0;
  export const log = tool({ run() { ${loop} return 'Run ' + ++runs + ' is over.'; } });`;

export async function log(): Promise<Figure[]> {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  function bare() {
    const file = openSync(join(tempFolder(), 'log.txt'), 'w');
    execFileSync(electron, ['-e', loop], { env, stdio: ['ignore', file, 'inherit'] });
    closeSync(file);
  }
  const app = await openWarmApp(tempFolder({ 'log.ts': script }), 'log:log');
  const rounds = await repeat(3, async (turn) => [
    (await app.click(runButton, output, `Run ${turn + 1} is over.`)).painted,
    await timed(bare),
  ]).finally(app.close);
  const [value, baseline] = [0, 1].map((at) => median(rounds.map((round) => round[at])));
  const measure = '300,000 `console.log` lines → result painted';
  return [{ measure, unit: 'ms', value, baseline: ['Node, to a file', baseline], target: 1.5 }];
}
