import fc from 'fast-check';
import Papa from 'papaparse';
import { readTable } from 'toolcrib/files';
import { expect, test } from 'vitest';
import { splitRows } from '../../../electron/tables/formats/csv/split';
import { fileWith, workbook } from '../../support/sample-files';

const awkward = fc.string({ unit: fc.constantFrom(...'ab1 ,;\t|"\'\\\r\né'), maxLength: 6 });
const delimiter = fc.constantFrom(',', ';', '\t', '|');
const newline = fc.constantFrom('\n', '\r\n', '\r');
const rowsOf = (cell: fc.Arbitrary<string>) =>
  fc
    .integer({ min: 2, max: 5 })
    .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1 }));

test('splits whatever Papa Parse writes back into the same cells', () => {
  fc.assert(
    fc.property(rowsOf(awkward), delimiter, newline, fc.boolean(), (rows, delimiter, newline, quotes) => {
      const text = Papa.unparse(rows, { delimiter, newline, quotes });
      expect(splitRows(text, { delimiter, quote: '"', backslash: false }, true).rows).toEqual(rows);
    }),
    { seed: 5, numRuns: 2000 },
  );
});

test('any text gives the same rows wherever it is cut in two', () => {
  const text = fc.array(awkward).map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, fc.nat(), fc.boolean(), (text, at, backslash) => {
      const dialect = { delimiter: ',', quote: '"', backslash };
      const first = splitRows(text.slice(0, at % (text.length + 1)), dialect, false);
      const rest = splitRows(text.slice(first.end), dialect, true);
      const whole = splitRows(text, dialect, true);
      expect([[...first.rows, ...rest.rows], first.unclosed || rest.unclosed]).toEqual([whole.rows, whole.unclosed]);
    }),
    { seed: 5, numRuns: 5000 },
  );
});

test('a table with a header is read back with nothing but guesses, as text and as a workbook', async () => {
  await fc.assert(
    fc.asyncProperty(rowsOf(awkward), delimiter, newline, async (cells, delimiter, newline) => {
      const header = cells[0]!.map((_, at) => `name ${at}`);
      const filled = cells.filter((row) => row.join('').trim() !== '');
      const expected = filled.map((row) => Object.fromEntries(row.map((cell, at) => [header[at], cell])));
      for (const content of [
        Papa.unparse([header, ...cells], { delimiter, newline }),
        workbook({ A: [header, ...cells] }),
      ])
        expect((await readTable(fileWith(content))).rows).toEqual(expected);
    }),
    { seed: 5, numRuns: 150 },
  );
});

test('random bytes and damaged workbooks give a table or a message that names the file', async () => {
  const sound = workbook({
    A: [
      ['a', 'b'],
      [1, 'x'],
    ],
  });
  const damaged = fc
    .tuple(fc.nat(sound.length - 1), fc.nat(255))
    .map(([at, byte]) => Buffer.from(sound).fill(byte, at, at + 1));
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.uint8Array({ maxLength: 200, size: 'max' }), damaged), async (bytes) => {
      const outcome = await readTable(fileWith(bytes)).then(({ columns }) => columns.length > 0, String);
      expect(String(outcome)).toMatch(/^true$|^Error: "file\.csv" /);
    }),
    { seed: 5, numRuns: 600 },
  );
});
