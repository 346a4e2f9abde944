import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { output } from 'toolcrib';
import { expect, test } from 'vitest';
import { outputLimits as limits } from '../../../electron/common/output-limits';
import { toPublicOutputs } from '../../../electron/engine/results';
import { copyOutput } from '../../../electron/engine/results/export';
import { writeContent } from '../../../electron/system/content-writer';
import { tempFolder } from '../../support/folders';
import { png } from '../../support/png';
import { stored } from './stored';

/** A file with a hole for its content, which takes no room on most disks. */
function hollow(size: number) {
  const folder = tempFolder({ hollow: '' });
  truncateSync(join(folder, 'hollow'), size);
  return { folder, path: join(folder, 'hollow'), content: { file: 'hollow', size } };
}
const nested = (depth: number) => Array.from({ length: depth }).reduce((inner) => ({ inner }), 1);
const keys = (length: number) => Object.fromEntries(Array.from({ length }, (_, at) => [`k${at}`, at]));

test.each([
  [
    'outputs',
    () => Array(limits.outputs + 1).fill(output.text('')),
    'A run can have 10,000 outputs, and this one has 10,001.',
  ],
  ['nesting', () => nested(limits.jsonDepth + 1), 'nested more than 500 levels deep'],
  ['columns', () => output.table([keys(limits.tableColumns + 1)]), 'A table can have 5,000 columns'],
  ['a nested cell', () => output.table([{ a: ['x'.repeat(17 * 1024 * 1024)] }]), 'nested value of more than 16 MB'],
  ['pixels', () => png(20_000, 20_000, { headerOnly: true }), 'too large to show: the limit is 250 megapixels'],
  ['image bytes', () => output.image({ path: hollow(limits.imageBytes + 1).path }), 'larger than the limit of 256 MB'],
  [
    'points',
    () => output.chart({ type: 'line', rows: Array(limits.chartPoints + 1).fill({ a: 1 }), x: 'a', y: 'a' }),
    '100,000 points',
  ],
  ['series', () => output.chart({ type: 'line', rows: [keys(51)], x: 'k0', y: Object.keys(keys(51)) }), 'in 50 series'],
  ['a diff', () => output.diff('x'.repeat(limits.diffCharacters), 'y'), 'too large to compare: the limit is 64 MB'],
])('past the limit of %s comes a refusal', (_, value, message) => expect(stored(value())).rejects.toThrow(message));

// Windows would fill the hole.
test.skipIf(process.platform === 'win32')('past the limit of a file comes a refusal', () =>
  expect(stored(output.file('a', { path: hollow(limits.fileBytes + 1).path }))).rejects.toThrow(
    'larger than the limit of 16 GB',
  ),
);

test('at the limits, all is well', async () => {
  const { outputs } = await stored([output.json(nested(limits.jsonDepth)), output.table([keys(limits.tableColumns)])]);
  expect(outputs.map(({ kind }) => kind)).toEqual(['json', 'table']);
});

test('endless data ends at its limit, and leaves no file', async () => {
  const run = await stored(undefined, { runFolder: tempFolder() });
  const endless = () =>
    writeContent({ folder: run.folder, file: 'a', inline: 0, limit: 1024 * 1024 }, (write) => {
      for (;;) write('row\n');
    });
  expect(endless).toThrow('This output is larger than the limit of 1 MB.');
  expect(run.files()).toEqual([]);
});

test('too much for the clipboard or for one JSON document says what to do instead', async () => {
  const { folder, content } = hollow(limits.publicBytes + 1);
  const text = { kind: 'text', name: 'a.txt', content } as const;
  expect(() => copyOutput({ runId: 'run', output: 0, folder, stored: text })).toThrow(
    'which takes 64 MB. Save it instead.',
  );
  await expect(toPublicOutputs([text], folder)).rejects.toThrow(
    '256 MB that one JSON document can hold. Return it as a file.',
  );
});
