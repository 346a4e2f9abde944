import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { output } from 'toolcrib';
import { afterEach, expect, test, vi } from 'vitest';
import { tempFolder } from '../../support/folders';
import { stored } from './stored';

// Outside a run, a warning goes to standard error.
const warnings = vi.spyOn(console, 'error').mockImplementation(() => {});
afterEach(() => void warnings.mockClear());

const path = join(tempFolder(), 'label.txt');
function written(name: string, content: string | Buffer) {
  writeFileSync(path, content);
  return output.file(name, { path });
}
async function contents(outputs: unknown[]) {
  const run = await stored(outputs);
  return run.outputs.map((each: any) => (each.file ? run.read(each.file).toString() : each.content.text));
}

test('a path that is written again gives each output its own content, in whatever order they are returned', async () => {
  const outputs = [written('a', 'one'), output.textFile(path), written('b', 'two'), written('c', '3')];
  expect(await contents(outputs.toReversed())).toEqual(['3', 'two', 'one', 'one']);
  expect(warnings).not.toHaveBeenCalled();
});

test('a file that is finished after the call arrives whole, in every output', async () => {
  const outputs = [written('a', 'half'), output.file('b', { path })];
  appendFileSync(path, ' and the rest');
  expect(await contents(outputs)).toEqual(['half and the rest', 'half and the rest']);
  expect(warnings).not.toHaveBeenCalled();
});

test('one that grew between two calls arrives whole, with a warning', async () => {
  expect(await contents([written('a', 'half'), written('b', 'half and more')])).toEqual(Array(2).fill('half and more'));
  expect(warnings.mock.calls).toEqual([[expect.stringContaining('"label.txt" changed between the outputs')]]);
});

test('one too large to hold gives a warning', async () => {
  await stored([written('a', Buffer.alloc(9_000_000, 'a')), written('b', 'small')]);
  expect(warnings).toHaveBeenCalledOnce();
});

test('so does one that is named before each time that it is written', async () => {
  const late = join(tempFolder(), 'late.txt');
  const outputs = ['one', 'another'].map((text) => [output.file(text, { path: late }), writeFileSync(late, text)]);
  await stored(outputs);
  expect(warnings).toHaveBeenCalledOnce();
});
