import { readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { cli } from '../support/cli';
import { tempFolder, writeFiles } from '../support/folders';
import { startServer } from '../support/hosts';
import { shopWith } from '../support/records';
import { ask } from './server';

test('the command line and the API name an operator, and a test never reaches the real records', async () => {
  const { share, folder } = shopWith();
  const home = tempFolder();
  writeFiles(folder, {
    'pack.test.ts': `import assert from 'node:assert';
      import { test } from 'node:test';
      import { dataDir } from 'toolcrib';
      import { runTool } from 'toolcrib/testing';
      import { pack, rows } from './pack';
      test('packs', async () => {
        await runTool(pack);
        assert.deepEqual((await runTool(pack, {}, { operator: 'Ana' })).outputs[0].value, { number: 1001, operator: 'Ana' });
        assert.equal((await runTool(rows)).outputs[0].value.rows[1].operator, 'Ana');
        assert.ok(!dataDir().startsWith(${JSON.stringify(home)}));
      });`,
  });
  expect(await cli(['test', folder], { home })).toMatchObject({ code: 0 });
  expect(readdirSync(share)).toEqual([]);

  const run = (...args: string[]) => cli(['run', 'pack', '--scripts', folder, '--json', ...args], { home });
  expect((await run('--operator', ' ')).code).toBe(2);
  expect((await run('--operator', 'José')).json()).toMatchObject({
    operator: 'José',
    outputs: [{ value: { number: 1000, operator: 'José' } }],
  });

  const server = await startServer({ folder, home });
  onTestFinished(async () => void (await server.close()));
  const { port, searchParams } = new URL(server.url);
  const headers = { authorization: `Bearer ${searchParams.get('token')}` };
  const post = (operator: string) => ask(+port, `/api/tools/pack/run?operator=${operator}`, { body: '{}', headers });
  expect((await post('')).status).toBe(400);
  expect((await post('B-7')).json).toMatchObject({ operator: 'B-7', outputs: [{ value: { number: 1001 } }] });
});
