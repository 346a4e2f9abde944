import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cli } from '../support/cli';
import { tempFolder } from '../support/folders';

const folder = tempFolder({
  'toolcrib.json': '{ "locale": "en-US" }',
  'results.ts': `
    import { spawn } from 'node:child_process';
    import { createWriteStream, writeFileSync } from 'node:fs';
    import { join } from 'node:path';
    import { Readable } from 'node:stream';
    import { output, tempDir, tool } from 'toolcrib';
    const rows = [{ Part: '蓋', Price: 31.5 }, { Part: '👩‍🔧', Price: 1200 }];
    export const prices = tool({ run: () => output.table(rows, { formats: { Price: '#,##0.00' } }) });
    export const program = tool({ run: () => spawn(process.execPath, ['-p', '"x".repeat(1e6)']).stdout });
    export const piped = tool({ run: () => Readable.from(['a', 'b']).pipe(createWriteStream(join(tempDir(), 'a.txt'))) });
    export const grown = tool({ run: () => ['a', 'ab'].map((text) => {
      const path = join(tempDir(), 'same.txt');
      writeFileSync(path, text);
      return output.file(text, { path });
    }) });`,
});
const home = tempFolder();
const run = (...args: string[]) => cli(['run', '--scripts', folder, ...args], { home });

test('a table shows its formats in aligned columns, and gives its values as JSON', async () => {
  expect((await run('prices')).stdout).toBe('Part     Price\n----  --------\n蓋       31.50\n👩‍🔧    1,200.00\n');
  expect((await run('prices', '--json')).json().outputs[0].rows[0]).toEqual(['蓋', 31.5]);
});

test("a program's output is read while the program runs", async () => {
  const { outputs, warnings } = (await run('program', '--json')).json();
  expect([outputs[0].text.trim().length, warnings]).toEqual([1e6, []]);
});

test('the end of a pipe gives its file', async () => {
  expect(readFileSync((await run('piped', '--json')).json().outputs[0].path, 'utf8')).toBe('ab');
});

test('a file that changed between two outputs is a warning of the run', async () => {
  expect((await run('grown', '--json')).json().warnings).toEqual([expect.stringContaining('"same.txt" changed')]);
});
