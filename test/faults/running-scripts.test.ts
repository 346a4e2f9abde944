import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openEngine, type TestEngine } from '../support/engine';
import { tempFolder } from '../support/folders';
import { treeKillWorks } from '../support/platform';
import { filesIn, gate, isRunning, scriptHead } from '../support/traces';

const timedOut = /^The run timed out after 0\.5 seconds\.$/;
const memory = /more than 256 MB of memory|ran out of memory/;

/** What the script does, and the message that its run must end with; null where the run itself succeeds. */
const faults: Record<string, [code: string, message: RegExp | null]> = {
  endlessLoop: ['for (;;);', timedOut],
  endlessMicrotasks: ['for (;;) await null;', timedOut],
  unsettledPromise: ['await never();', timedOut],
  blockedExecSync: ['execFileSync(process.execPath, ["-e", lasting, pids]);', timedOut],
  blockedAtomics: ['Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);', timedOut],
  exit: ['process.exit(0);', /called process\.exit\(0\)/],
  killsItself: ['await child(); process.kill(process.pid, "SIGKILL"); await never();', /ended unexpectedly/],
  fillsHeap: ['const all = []; for (;;) all.push({ text: "x".repeat(100) + all.length });', memory],
  growsOneArray: ['const all = []; for (;;) all.push(0.5);', memory],
  fillsBuffers: [
    'const all = []; for (let n = 0; n < 400; n++) all.push(Buffer.alloc(1e7, 1)); await never();',
    memory,
  ],
  overflowsStack: ['const deeper = (): number => deeper() + 1; deeper();', /Maximum call stack/],
  throwsInTimer: ['setTimeout(() => { throw new Error("From a timer"); }); await never();', /^From a timer$/],
  rejectsUnheard: ['Promise.reject(new Error("Unheard"));', /^Unheard$/],
  throwsAfterwards: ['setTimeout(() => { throw new Error("Late"); }, 300);', /^Late$/],
  leavesTimer: ['setInterval(() => console.log("left over"), 1);', null],
  leavesUnrefTimer: ['setInterval(() => console.log("left over"), 1).unref();', null],
  leavesChild: ['await child();', null],
  leavesGrandchild: [
    'await child(`require("child_process").spawn(process.execPath, ["-e", ${JSON.stringify(lasting)}, process.argv[1]], { detached: true, stdio: "inherit" }); setInterval(() => {}, 1000)`);',
    null,
  ],
  leavesOrphan: [
    'await child(`require("child_process").spawn(process.execPath, ["-e", ${JSON.stringify(lasting)}, process.argv[1]], { detached: true, stdio: "inherit" }).unref()`); await never();',
    timedOut,
  ],
  throwsText: ['throw "Just text";', /^Just text$/],
  throwsNull: ['throw null;', /not an error was thrown: null/],
  throwsObject: ['throw { code: 7 };', /not an error was thrown: \{"code":7\}/],
  throwsProxy: ['throw new Proxy({}, { get() { throw 1; } });', /not an error was thrown/],
  throwsHugeError: ['throw new Error("x".repeat(5e6));', /^x{20000}$/],
  floodsProgress: ['for (let n = 0; n < 3e5; n++) progress("Step " + n, n / 3e5);', null],
  patchesGlobals: [
    'JSON.stringify = () => "patched"; Array.prototype.map = () => []; (Object.prototype as any).status = "patched"; (globalThis as any).Promise = null;',
    null,
  ],
  patchesConsole: ['console.log = () => {}; process.stdout.write = () => true;', null],
  talksToParent: [
    'parentPort!.postMessage(null); parentPort!.postMessage({ type: "progress" }); parentPort!.postMessage({ type: "question" });',
    null,
  ],
};

const script = (code: string) => `${scriptHead}
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, writeFileSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';
const lasting = 'require("fs").appendFileSync(process.argv[1], process.pid + " "); console.log("up"); setInterval(() => {}, 1000)';
export default tool({ input: { pids: z.string().optional() }, async run({ pids }) {
  if (!pids) { await new Promise((go) => setTimeout(go, 20)); console.log('well'); return [{ well: true }]; }
  const child = (code = lasting) => once(spawn(process.execPath, ['-e', code, pids]).stdout, 'data');
  writeFileSync(tempDir() + '/scrap', '');
  appendFileSync(pids, '');
  ${code}
  return [{ well: false }];
} });`;

let engine: TestEngine;
let bystander: string;
const release = gate();

beforeAll(async () => {
  const files = Object.fromEntries(Object.entries(faults).map(([name, [code]]) => [`${name}.ts`, script(code)]));
  engine = await openEngine(
    {
      ...files,
      'others.ts': `${scriptHead}
        export const bystander = tool({ input: { gate: z.string() }, async run({ gate }) { await passed(gate); return JSON.stringify([1].map(String)); } });
        export const floodsLog = tool({ run() { const line = 'x'.repeat(2 ** 20 - 1); for (let n = 0; n < 220; n++) console.log(line); return 'survived'; } });`,
    },
    { shared: true },
  );
  await engine.call('settings.change', { runMegabytes: 256 });
  bystander = await engine.start('bystander', { gate: release.path });
});
afterAll(() => engine.close());

const table = (well: boolean) => [{ kind: 'table', columns: ['well'], rows: [[well]] }];

test.for(Object.keys(faults))(
  '%s: a plain outcome, nothing left behind, and the next run works',
  async (name, { skip }) => {
    skip(!treeKillWorks && ['leavesGrandchild', 'leavesOrphan'].includes(name), 'needs taskkill /t and PowerShell');
    const [, message] = faults[name];
    const pids = join(tempFolder(), 'pids');
    const started = () => readFileSync(pids, 'utf8').split(' ').filter(Boolean).map(Number);
    const result = await engine.result(
      `${name}:default`,
      { pids },
      { timeout: message === timedOut ? 0.5 : undefined },
    );
    expect(result).toMatchObject(
      message
        ? { status: 'failed', error: { message: expect.stringMatching(message) } }
        : { status: 'ok', outputs: table(false) },
    );
    await expect.poll(() => started().filter(isRunning)).toEqual([]);
    expect(filesIn(join(engine.scratch, 'temp'))).toEqual([]);

    const next = await engine.run(`${name}:default`);
    expect(await engine.publicResult(next)).toEqual({
      id: next.id,
      status: 'ok',
      outputs: table(true),
      issues: [],
      warnings: [],
    });
    expect(await engine.log(next)).toEqual(['well']);
  },
);

test('a log is cut off at its limit, and the run goes on', async () => {
  const run = await engine.run('floodsLog');
  expect(run.status).toBe('ok');
  const [last] = await engine.call('run.log', { runId: run.id, start: run.logLines - 1, count: 1 });
  expect(last).toEqual({ text: 'The log reached 200 MB. The rest was left out.', error: true });
  expect(statSync(filesIn(engine.home).find((file) => file.endsWith(join(run.id, 'log.txt')))!).size).toBeLessThan(
    201 * 2 ** 20,
  );
});

test('a run that was under way through all of this is untouched', async () => {
  release.open();
  expect(await engine.publicResult(await engine.ended(bystander))).toEqual({
    id: bystander,
    warnings: [],
    status: 'ok',
    outputs: [{ kind: 'text', text: '["1"]' }],
    issues: [],
  });
});
