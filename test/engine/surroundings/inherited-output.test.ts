import { expect, test } from 'vitest';
import { openEngine } from '../../support/engine';

const script = `import { execFileSync, execSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
const node = process.execPath;
const says = (word: string, code = 0) => ['-e', \`console.log('\${word}'); process.exitCode = \${code}\`];
export async function inherits() {
  const child = spawn(node, says('spawn'), { stdio: 'inherit' });
  await once(child, 'close');
  await once(spawn(node, says('streams'), { stdio: [process.stdin, process.stdout, process.stderr] }), 'close');
  const { status, stdout } = spawnSync(node, says('spawnSync', 2), { stdio: 'inherit' });
  execSync('echo execSync', { stdio: 'inherit' });
  const piped = execFileSync(node, says('piped'), { stdio: ['ignore', 'pipe', 'inherit'], encoding: 'utf8' });
  try {
    execFileSync(node, says('fails', 3), { stdio: [0, 1, 2] });
  } catch (error: any) {
    return { stream: child.stdout, status, stdout, piped, thrown: error.status };
  }
}`;

test("a program that inherits its output writes to the run's log", async () => {
  const engine = await openEngine({ 'inherits.ts': script });
  const run = await engine.run('inherits');
  expect((await engine.publicResult(run)).outputs).toMatchObject([
    { value: { stream: null, status: 2, stdout: null, piped: 'piped\n', thrown: 3 } },
  ]);
  expect(await engine.log(run)).toEqual(['spawn', 'streams', 'spawnSync', 'execSync', 'fails']);
});
