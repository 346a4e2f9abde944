import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dist } from '../support/folders';
import { fileWith, workbookParts, zipOf } from '../support/sample-files';

const rows = 60_000;
const note = 'x'.repeat(1000);
const cell = (text: string) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;

test.each([
  ['CSV', () => `id,note\n${`7,${note}\n`.repeat(rows)}`],
  [
    'workbook',
    () => {
      const sheet = `<row>${cell('id')}${cell('note')}</row>${`<row>${cell('7')}${cell(note)}</row>`.repeat(rows)}`;
      return zipOf({
        ...workbookParts({ A: [] }),
        'xl/sheet0.xml': `<worksheet><sheetData>${sheet}</sheetData></worksheet>`,
      });
    },
  ],
])('a %s of 60 MB streams through a heap of 32 MB', (_, content) => {
  const script = `require(process.argv[1]).streamTable(process.argv[2]).then(async (table) => {
    let length = 0;
    for await (const { note } of table) length += note.length;
    process.stdout.write(String(length));
  })`;
  const args = ['--max-old-space-size=32', '-e', script, join(dist, 'files.js'), fileWith(content())];
  expect(Number(execFileSync(process.execPath, args, { encoding: 'utf8' }))).toBe(rows * note.length);
});
