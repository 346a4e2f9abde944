import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bin } from '../../build/commands.mjs';
import { suppliedLibraries } from '../../electron/common/supplied-libraries';
import { initFolder, newScript } from '../../electron/system/author-kit';
import { cli } from '../support/cli';
import { openEngine } from '../support/engine';
import { dist, examples, tempFolder, writeFiles } from '../support/folders';

function typeErrors(folder: string) {
  const [node, ...tsc] = bin('typescript', 'tsc');
  const { stdout, stderr } = spawnSync(node, [...tsc, '-p', '.', '--pretty', 'false'], {
    cwd: folder,
    encoding: 'utf8',
  });
  return (stdout + stderr).split(/\r?\n/).filter((line) => /^\S/.test(line));
}

test('init gives a tool that runs, and types without npm', async () => {
  const folder = join(tempFolder(), 'my tools');
  expect(await cli(['init', folder])).toMatchObject({ code: 0, stdout: expect.stringContaining('Wrote hello.ts') });
  expect(existsSync(join(folder, 'node_modules'))).toBe(false);
  writeFiles(folder, {
    'same.ts': `import { z } from 'toolcrib';\nimport * as zod from 'zod';\nexport const same = () => z.string === zod.string;`,
    '_wrong.ts': `import { readFileSync } from 'node:fs';
      import { tool } from 'toolcrib';
      import { readText } from 'toolcrib/files';
      import { z } from 'zod';
      tool({ input: { size: z.number() }, run: ({ size }) => size.trim() });
      readText(5);
      readFileSync();
      ${suppliedLibraries.map((name, index) => `import { missing as m${index} } from '${name}';`).join('\n')}`,
  });
  writeFiles(folder, {
    'hello.test.ts': `import assert from 'node:assert/strict';
      import { test } from 'node:test';
      import { runTool } from 'toolcrib/testing';
      import { hello } from './hello';
      test('greets', async () => {
        const { status, outputs } = await runTool(hello, { name: 'Ada' }, { globals: {}, answers: [] });
        assert.deepEqual([status, outputs], ['ok', [{ kind: 'text', text: 'Hello, Ada!' }]]);
      });`,
  });
  expect(await cli(['test', folder])).toMatchObject({ code: 0, stdout: expect.stringContaining('1 passed') });
  expect(JSON.parse(readFileSync(join(folder, '.vscode/launch.json'), 'utf8')).configurations).toMatchObject([
    { request: 'attach', port: 9229 },
  ]);
  // Each mistake is found, which it would not be in a module whose types were missing or `any`.
  expect(typeErrors(folder)).toEqual([
    expect.stringMatching(/^_wrong.ts\(5,.*'trim' does not exist on type 'number'/),
    expect.stringMatching(/^_wrong.ts\(6,.*'number' is not assignable/),
    expect.stringMatching(/^_wrong.ts\(7,.*Expected 1-2 arguments/),
    ...suppliedLibraries.map(() => expect.stringMatching(/has no exported member (named )?'missing'/)),
  ]);
  const engine = await openEngine(folder);
  expect((await engine.listing()).problems).toEqual([]);
  expect((await engine.result('hello')).outputs).toEqual([{ kind: 'text', text: 'Hello, world!' }]);
  expect(JSON.stringify((await engine.result('same')).outputs)).toContain('true');
});

test('the examples have no type error with the kit alone', async () => {
  const folder = tempFolder();
  cpSync(examples, folder, { recursive: true });
  await initFolder(folder, dist);
  expect(typeErrors(folder)).toEqual([]);
});

test('nothing is overwritten', async () => {
  const mine = { 'hello.ts': '// mine', 'tsconfig.json': '{}', '.toolcrib/types/mine.d.ts': '' };
  const folder = tempFolder(mine);
  expect(await initFolder(folder, dist)).toEqual({
    written: [],
    kept: ['hello.ts', 'tsconfig.json', '.toolcrib/types/'],
  });
  expect(await newScript(folder, 'Hello', dist)).toBe('hello-2.ts');
  for (const [name, text] of Object.entries(mine)) expect(readFileSync(join(folder, name), 'utf8')).toBe(text);
});

test('any name gives a working script inside the folder, and the paths of a config above still hold', async () => {
  const project = tempFolder({
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }',
    'lib/seven.ts': 'export const seven = 7;',
    'tools/uses.ts': `import { seven } from '@lib/seven';\nexport const uses = () => seven;`,
  });
  const folder = join(project, 'tools');
  const names = {
    'Cutting quote.ts': 'cutting-quote.ts',
    "../_Bob's\\3D.test": 'bob-s-3-d-test.ts',
    delete: 'delete.ts',
    con: 'con-tool.ts',
    '2 Größen': '2-größen.ts',
  };
  for (const [name, file] of Object.entries(names)) expect(await newScript(folder, name, dist)).toBe(file);
  await expect(newScript(folder, '../', dist)).rejects.toThrow('a letter or a digit');
  await expect(newScript(folder, 'x'.repeat(61), dist)).rejects.toThrow('up to 60 characters');
  const { manifests, problems } = await (await openEngine(folder)).listing();
  expect([manifests.length, problems]).toEqual([6, []]);
  expect(typeErrors(folder)).toEqual([]);
});

test('init on a file says so', async () => {
  const path = join(tempFolder({ taken: '' }), 'taken');
  expect(await cli(['init', path])).toMatchObject({ code: 1, stderr: expect.stringContaining('it is not a folder') });
});
