import { expect, test } from 'vitest';
import { openTestCatalog, toolScript } from '../support/catalog';

/** Its title tells whether the worker that loaded it was as new. */
const witness = `import { tool } from 'toolcrib';
  const clean = JSON.stringify([1].map(String)) === '["1"]' && !globalThis.leak && !({}).leak && !process.env.LEAK;
  export const f = tool({ title: clean ? 'Clean' : 'Damaged', run() {} });`;

test('a script that exits, crashes or patches globals as it loads does no harm to the next', async () => {
  const faults = {
    exit: 'process.exit(3);',
    kill: `process.kill(process.pid, 'SIGKILL');`,
    rejection: `Promise.reject(new Error('Nobody caught this.'));`,
    overflow: '(function again() { again(); })();',
    'non-error': 'throw 42;',
    memory: 'const all = []; for (;;) all.push(Buffer.alloc(5e7, 1));',
    json: 'JSON.stringify = ((real) => (value) => real(value?.[0] === "1" ? 0 : value))(JSON.stringify);',
    global: 'globalThis.leak = true;',
    prototype: `Object.defineProperty(Object.prototype, 'leak', { value: true });`,
    environment: `process.env.LEAK = '1';`,
    timer: 'setInterval(() => (globalThis.leak = true), 1);',
  };
  const files = Object.entries(faults).flatMap(([name, code]) => [
    [`${name}/a.ts`, toolScript('f', 'Culprit', code)],
    [`${name}/b.ts`, witness],
  ]);
  const catalog = await openTestCatalog(Object.fromEntries(files), { watch: false });
  await catalog.settled();
  expect(Object.keys(faults).map((name) => catalog.manifest(`${name}/b:f`)?.title)).toEqual(
    Object.keys(faults).map(() => 'Clean'),
  );
  expect(Object.fromEntries(catalog.problems().map(({ file, message }) => [file, message]))).toEqual({
    'exit/a.ts': expect.stringContaining('process.exit(3)'),
    'kill/a.ts': expect.stringContaining('ended unexpectedly'),
    'rejection/a.ts': 'Nobody caught this.',
    'overflow/a.ts': expect.stringContaining('call stack'),
    'non-error/a.ts': expect.stringContaining('42'),
    'memory/a.ts': expect.stringContaining('memory'),
  });
});

test('scripts that hang are not waited for, are ended at the limit, and load once mended @slow', async () => {
  const catalog = await openTestCatalog({
    'a-loop.ts': toolScript('loop', 'Loop', `import './_spin';`),
    '_spin.ts': 'for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);',
    'b-promise.ts': toolScript('never', 'Never', 'await new Promise(() => {});'),
    'c-good.ts': toolScript('good'),
  });
  expect(await catalog.find('good')).toHaveLength(1);
  expect([catalog.view().state, catalog.view().problems]).toEqual(['scanning', []]);
  await catalog.settled();
  const message = expect.stringContaining('within 15 seconds');
  expect(catalog.problems()).toEqual([
    { file: 'a-loop.ts', line: null, message },
    { file: 'b-promise.ts', line: null, message },
  ]);
  await expect.poll(() => catalog.scanners.filter(({ alive }) => alive)).toEqual([]);
  catalog.write({ '_spin.ts': '' });
  await expect.poll(catalog.titles).toEqual(['Loop', 'good']);
});

test('a script that rewrites its own import as it loads is not loaded for ever', async () => {
  const catalog = await openTestCatalog({
    'a.ts': toolScript(
      'a',
      'a',
      `import n from './count.json'; require('node:fs').writeFileSync(__dirname + '/count.json', String(n + 1));`,
    ),
    'count.json': '0',
  });
  await expect
    .poll(catalog.problems)
    .toMatchObject([{ file: 'a.ts', message: expect.stringContaining('count.json changes each time') }]);
});

test('a rescan tries again what failed for a reason outside its files', async () => {
  const catalog = await openTestCatalog({
    'a.ts': toolScript('a', 'a', `require('node:fs').statSync(__dirname + '/ready.txt');`),
  });
  await expect.poll(catalog.problems).toHaveLength(1);
  catalog.write({ 'ready.txt': '' });
  await catalog.rescan();
  expect([catalog.titles(), catalog.problems()]).toEqual([['a'], []]);
});
