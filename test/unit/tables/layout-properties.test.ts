// Dresses a known table in the layouts that shops use. The reader must give the right rows, or say that it is in doubt.
import fc from 'fast-check';
import Papa from 'papaparse';
import { readTable } from 'toolcrib/files';
import { expect, test } from 'vitest';
import { fileWith, type SheetCell } from '../../support/sample-files';
import { cut, formula, sheetWith, useRunner } from './layout-support';

useRunner();

type Value = string | number | null;
interface Line {
  cells: Value[];
  /** The first row that a total counts. */
  sumsFrom?: number;
}

const names = [
  'Shelf',
  'Door',
  'Frame',
  'Side panel left',
  'Total station mount',
  'Tür',
  '007',
  'M6 bolt',
  'Date plate',
  'Net holder',
];
const part = fc.record({
  part: fc.constantFrom(...names),
  quantity: fc.integer({ min: 1, max: 40 }),
  minutes: fc.integer({ min: 1, max: 400 }).map((halves) => halves / 2),
  materialCost: fc.integer({ min: 0, max: 9000 }).map((cents) => cents / 100),
});
const groups = fc.array(fc.array(part, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 3 });
type Groups = typeof groups extends fc.Arbitrary<infer Type> ? Type : never;

const languages = [
  {
    header: ['Part', 'Quantity', 'Minutes', 'Material cost'],
    totals: ['Subtotal', 'Total'],
    keys: ['Customer:', 'Date:'],
    signOff: 'Checked by',
    note: 'Prices exclude VAT',
  },
  {
    header: ['Item', 'Qty', 'Time (min)', 'Mat. cost'],
    totals: ['Sub-total', 'JOB TOTAL'],
    keys: ['Job no', 'Printed'],
    signOff: 'Signature',
    note: '* supplied by the customer',
  },
  {
    header: ['Teil', 'Menge', 'Zeit [min]', 'Materialkosten'],
    totals: ['Zwischensumme', 'Gesamt'],
    keys: ['Kunde:', 'Datum:'],
    signOff: 'Geprüft von',
    note: 'Preise zzgl. MwSt.',
  },
  {
    header: ['Pieza', 'Cantidad', 'Minutos', 'Coste de material'],
    totals: ['Subtotal', 'Suma total'],
    keys: ['Cliente:', 'Fecha:'],
    signOff: 'Revisado por',
    note: 'IVA no incluido',
  },
  {
    header: ['Pièce', 'Qté', 'Durée (min)', 'Coût matière'],
    totals: ['Sous-total', 'Total général'],
    keys: ['Client :', 'Date :'],
    signOff: 'Vérifié par',
    note: 'Prix hors TVA',
  },
];

/** Layouts that leave no doubt. */
const plainLayout = fc.record({
  language: fc.constantFrom(...languages),
  format: fc.constantFrom(',', ';', '\t', 'xlsx', 'xlsx with formulas'),
  order: fc.shuffledSubarray([1, 2, 3], { minLength: 3 }),
  title: fc.boolean(),
  captions: fc.boolean(),
  gapAbove: fc.boolean(),
  unitsRow: fc.boolean(),
  twoRowHeader: fc.boolean(),
  repeatsHeader: fc.boolean(),
  subtotals: fc.boolean(),
  total: fc.boolean(),
  gapsBetween: fc.boolean(),
  footer: fc.constantFrom('none', 'note', 'signOff'),
});
const doubtfulLayout = fc.record({
  label: fc.constantFrom(undefined, null, 'Jumla'),
  headings: fc.boolean(),
  secondTable: fc.boolean(),
});
type Layout = (typeof plainLayout extends fc.Arbitrary<infer Type> ? Type : never) &
  Partial<typeof doubtfulLayout extends fc.Arbitrary<infer Type> ? Type : never>;

function linesOf(parts: Groups, layout: Layout) {
  const { language, order } = layout;
  const lines: Line[] = [];
  const add = (cells: Value[], sumsFrom?: number) => lines.push({ cells, sumsFrom });
  const ordered = (cells: Value[]) => [0, ...order].map((at) => cells[at] ?? null);
  const valuesOf = (row: Groups[0][0]) => [row.part, row.quantity, row.minutes, row.materialCost];
  function addTotal(label: string, rows: Groups[0], from: number) {
    const sums = [1, 2, 3].map((at) =>
      Number(rows.reduce((sum, row) => sum + Number(valuesOf(row)[at]), 0).toFixed(2)),
    );
    add(ordered([layout.label === undefined ? label : layout.label, ...sums]), from);
  }
  function addHeader() {
    const header = ordered(language.header);
    if (layout.twoRowHeader) for (const half of [1, 0]) add(header.map((name, at) => (at % 2 === half ? name : null)));
    else add(header);
    if (layout.unitsRow) add(ordered([null, 'pcs', 'min', 'EUR']));
  }

  if (layout.title) add(['ACME Joinery']);
  if (layout.captions) add([language.keys[0]!, 'Smith', language.keys[1]!, '23/03/2026']);
  if (layout.gapAbove) add([]);
  addHeader();
  const first = lines.length + 1;
  for (const [at, rows] of parts.entries()) {
    if (at > 0 && layout.gapsBetween) add([]);
    if (at > 0 && layout.repeatsHeader) addHeader();
    if (layout.headings) add([`Room ${at + 1}`]);
    const from = lines.length + 1;
    for (const row of rows) add(ordered(valuesOf(row)));
    if (layout.subtotals) addTotal(language.totals[0]!, rows, from);
  }
  if (layout.total) addTotal(language.totals[1]!, parts.flat(), first);
  if (layout.secondTable)
    for (const cells of [[], ['Hardware', 'Boxes', 'Each', 'Sum'], ['Hinge', 4, 2, 8]]) add(cells);
  if (layout.footer !== 'none') add([]);
  if (layout.footer === 'note') add([language.note]);
  if (layout.footer === 'signOff') add([language.signOff, 'Bob', 'Monday']);
  return lines;
}

function fileOf(lines: Line[], { format }: Layout) {
  if (format.startsWith('xlsx')) {
    const cellsOf = ({ cells, sumsFrom }: Line, above: number): SheetCell[] =>
      cells.map((cell, at) =>
        format !== 'xlsx' && sumsFrom && at > 0
          ? formula(`SUBTOTAL(9,${'ABCD'[at]}${sumsFrom}:${'ABCD'[at]}${above})`, Number(cell))
          : cell,
      );
    return sheetWith(lines.map(cellsOf));
  }
  const textOf = (cell: Value = null) =>
    typeof cell === 'number' && format === ';' ? String(cell).replace('.', ',') : (cell ?? '');
  return fileWith(
    Papa.unparse(
      lines.map(({ cells }) => [0, 1, 2, 3].map((at) => textOf(cells[at]))),
      { delimiter: format },
    ),
  );
}

const runs = { seed: 13, numRuns: 150 };

test('a known layout gives the right rows without a warning', async () => {
  await fc.assert(
    fc.asyncProperty(groups, plainLayout, async (parts, layout) => {
      const { rows, warnings } = await readTable(fileOf(linesOf(parts, layout), layout), cut);
      expect({ rows, warnings }).toEqual({ rows: parts.flat(), warnings: [] });
    }),
    runs,
  );
});

test('a doubtful layout gives the right rows or a warning', async () => {
  await fc.assert(
    fc.asyncProperty(groups, plainLayout, doubtfulLayout, async (parts, plain, doubtful) => {
      // Under a label that is not known, the total of one row is that row again, and nothing tells it from a part.
      fc.pre(doubtful.label !== 'Jumla' || parts.every((rows) => rows.length > 1));
      const layout = { ...plain, ...doubtful };
      const { rows, warnings } = await readTable(fileOf(linesOf(parts, layout), layout), cut);
      if (warnings.length === 0) expect(rows).toEqual(parts.flat());
      else expect(rows).toEqual(expect.arrayContaining(parts.flat()));
    }),
    runs,
  );
});

test('without a schema, every row below the header is kept', async () => {
  await fc.assert(
    fc.asyncProperty(groups, plainLayout, async (parts, plain) => {
      const layout = { ...plain, twoRowHeader: false };
      const lines = linesOf(parts, layout);
      const header = lines.findIndex(({ cells }) => cells[0] === layout.language.header[0]);
      const { columns, rows } = await readTable(fileOf(lines, layout));
      expect(columns).toEqual(lines[header]!.cells);
      expect(rows).toHaveLength(lines.slice(header + 1).filter(({ cells }) => cells.length > 0).length);
    }),
    runs,
  );
});
