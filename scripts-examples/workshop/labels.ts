import { field, output, tool, warn, z, type Label } from 'toolcrib';

const codes = {
  'QR code': 'qr',
  'Data Matrix': 'datamatrix',
  'Code 128': 'code128',
  'Code 39': 'code39',
  'EAN-13': 'ean13',
  'GS1-128': 'gs1-128',
} as const;

const stocks = {
  roll: 'A roll',
  'avery-5160': 'Avery 5160 (Letter, 30 labels)',
  'avery-5161': 'Avery 5161 (Letter, 20 labels)',
  'avery-5163': 'Avery 5163 (Letter, 10 labels)',
  'avery-5164': 'Avery 5164 (Letter, 6 labels)',
  'avery-5167': 'Avery 5167 (Letter, 80 labels)',
  'avery-l7160': 'Avery L7160 (A4, 21 labels)',
  'avery-l7163': 'Avery L7163 (A4, 14 labels)',
  'avery-l7165': 'Avery L7165 (A4, 8 labels)',
  'avery-l7651': 'Avery L7651 (A4, 65 labels)',
  other: 'Another sheet',
};

const keysOf = <Key extends string>(record: Record<Key, unknown>): Key[] => Object.keys(record) as Key[];
const length = z.number().min(0).meta({ unit: 'mm' });

const range = z
  .object({
    from: z.int().min(0),
    to: z.int().min(0),
    prefix: z.string().optional().meta({ description: 'Text before each number, such as "BIN-".' }),
    digits: z.int().min(1).max(15).optional().meta({ description: 'Shorter numbers get zeros in front.' }),
  })
  .refine(({ from, to }) => to >= from, { path: ['to'], message: 'Enter a number that is not below the first.' })
  .refine(({ from, to }) => to - from < 10_000, { path: ['to'], message: 'Make up to 10,000 labels at a time.' });

const sheet = z.object({
  page: z.enum(['a4', 'letter']).meta({ labels: { a4: 'A4', letter: 'Letter' } }),
  columns: z.int().min(1),
  rows: z.int().min(1),
  gapX: length.default(0).meta({ title: 'Between columns' }),
  gapY: length.default(0).meta({ title: 'Between rows' }),
  left: length.optional().meta({ title: 'Left margin', description: 'Without one, the labels are centred.' }),
  top: length.optional().meta({ title: 'Top margin' }),
});

const input = z
  .object({
    texts: z
      .array(z.string().min(1))
      .default([])
      .meta({ description: 'One for each label. Or leave this empty, and use a range or a table.' }),
    range: range.optional().meta({ title: 'Range of numbers' }),
    // A label must say what the sheet shows: P-0042, where the cell holds 42.
    table: field.table({ allText: true }).optional(),
    column: field
      .choice(({ table }: { table?: { columns: string[] } }) => table?.columns ?? [])
      .optional()
      .meta({ title: 'Column of the table' }),
    code: z.enum(keysOf(codes)).default('QR code'),
    showText: z.boolean().default(true),
    stock: z.enum(keysOf(stocks)).default('roll').meta({ labels: stocks }),
    width: length
      .min(5)
      .max(200)
      .default(40)
      .meta({ title: 'Label width', description: 'For a roll or another sheet.' }),
    height: length.min(5).max(300).default(30).meta({ title: 'Label height' }),
    sheet: sheet.optional().meta({ title: 'Measures of another sheet' }),
    dpi: z.literal([203, 300, 600]).default(300).meta({ title: 'Printer resolution', unit: 'DPI' }),
  })
  .superRefine(({ texts, range, table, column, stock, sheet }, context) => {
    const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
    const sources = [texts.length > 0, range, table].filter(Boolean).length;
    if (sources !== 1) refuse('texts', 'Give one of the three: texts, a range of numbers, or a table.');
    if (table && column === undefined) refuse('column', 'Choose the column that holds the texts.');
    if (stock === 'other' && !sheet) refuse('stock', 'Enter the measures of the sheet below.');
    if (stock !== 'other' && sheet) refuse('stock', 'Choose "Another sheet", or switch its measures off.');
  });

export const makeLabels = tool({
  title: 'QR and barcode labels',
  group: 'Workshop',
  icon: 'barcode',
  description: 'Make a label for each text, number or row, on a roll or a sheet.',
  input,
  sample: { texts: ['JOB-1042', 'JOB-1043', 'JOB-1044'] },
  run({ texts, range, table, column = '', code, showText, stock, width, height, sheet, dpi }) {
    const all = range ? numbersIn(range) : table ? cellsOf(table, column) : texts;
    const labels = all.map((text): Label => ({ code: { type: codes[code], text, caption: showText } }));
    if (stock === 'roll') return output.labels(labels, { stock: { width, height }, dpi, printer: 'labels' });
    return output.labels(labels, {
      stock: stock === 'other' ? { width, height, ...sheet } : stock,
      dpi,
      printer: 'sheets',
    });
  },
});

function numbersIn({ from, to, prefix = '', digits = 1 }: z.output<typeof range>): string[] {
  return Array.from({ length: to - from + 1 }, (_, at) => prefix + String(from + at).padStart(digits, '0'));
}

function cellsOf({ columns, rows }: { columns: string[]; rows: Record<string, unknown>[] }, column: string): string[] {
  if (!columns.includes(column)) throw new Error(`The file has no column "${column}".`);
  const texts = rows.map((row) => String(row[column] ?? '').trim()).filter((text) => text !== '');
  if (texts.length < rows.length) warn(`Rows with nothing in "${column}" got no label: ${rows.length - texts.length}.`);
  return texts;
}
