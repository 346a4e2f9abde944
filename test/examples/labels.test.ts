import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { openEngine, type TestEngine } from '../support/engine';
import { examples } from '../support/folders';
import { decodeZpl, loopbackPrinter } from '../support/label-printer';
import { lacking, pageSizes, pageTexts, pdfTools, rasters, scanned } from '../support/pdf-tools';
import { fileWith, styled, styles, workbook } from '../support/sample-files';

const missingTools = lacking(...pdfTools);
let engine: TestEngine;

beforeAll(async () => {
  const copies = ['labels.ts', 'packing-station.ts'].map((name) => [
    name,
    readFileSync(join(examples, 'workshop', name)),
  ]);
  const reader = `import { logbook, tool, z } from 'toolcrib';
    const packed = logbook('packed', z.object({ serial: z.string(), part: z.string() }));
    export const logged = tool({ run: async () => (await packed.rows()).map((row) => row.serial + ' ' + row.part).join() });`;
  engine = await openEngine({ ...Object.fromEntries(copies), 'logged.ts': reader }, { shared: true, watch: false });
});
afterAll(() => engine.close());

async function made(json: object) {
  const { outputs, issues, error, warnings } = await engine.result('makeLabels', {}, { input: { json } });
  const problems = [...issues, ...(error ? [error] : [])].map(({ message }) => message);
  return { pdf: (outputs[0] as { path: string } | undefined)?.path ?? '', problems, warnings };
}

test.for([
  ['QR code', 'https://example.com/jobs?id=Größe', 'QR-Code'],
  ['Code 128', 'Job^065 007', 'CODE-128'],
  ['Code 39', 'JOB-42', 'CODE-39'],
  ['EAN-13', '4006381333931', 'EAN-13'],
])(
  'the inputs of the first release give a %s that scans, on a label of their width',
  async ([code, text, kind], { skip }) => {
    if (missingTools) skip(missingTools);
    const { pdf, warnings } = await made({ texts: [text], code, width: 50, dpi: 203, showText: false });
    expect([pageSizes(pdf), pageTexts(pdf), warnings]).toEqual([[[50, 30]], [''], []]);
    expect(rasters(pdf, 203).map(scanned)).toEqual([[`${kind}:${text}`]]);
  },
);

test('a range of numbers fills a sheet, and a column gives its cells as they are written', async ({ skip }) => {
  if (missingTools) skip(missingTools);
  const range = await made({ range: { from: 98, to: 128, prefix: 'B-', digits: 3 }, stock: 'avery-5160' });
  const [first, second] = pageTexts(range.pdf);
  expect([first.split(' ').length, first.slice(0, 17), second]).toEqual([30, 'B-098 B-099 B-100', 'B-128']);

  const sheet = { page: 'a4', columns: 2, rows: 3 };
  const table = fileWith('Part;Bin\nLid;007\nBase;\nDoor;1,50\n');
  const column = await made({ table, column: 'Bin', stock: 'other', sheet });
  expect([pageSizes(column.pdf), pageTexts(column.pdf)]).toEqual([[[210, 297]], ['007 1,50']]);
  expect(column.warnings).toEqual(['Rows with nothing in "Bin" got no label: 1.']);

  const formatted = fileWith(workbook({ Bins: [['Bin'], [0.1 + 0.2], [styled(42, styles.zeros)]] }), 'bins.xlsx');
  expect(pageTexts((await made({ table: formatted, column: 'Bin' })).pdf)).toEqual(['0.3', '042']);
});

test('input that could mean two things is refused', async () => {
  const range = { from: 1, to: 2 };
  for (const [json, message] of [
    [{}, 'one of the three'],
    [{ texts: ['a'], range }, 'one of the three'],
    [{ range: { from: 2, to: 1 } }, 'not below the first'],
    [{ table: fileWith('Part\nLid\n') }, 'Choose the column'],
    [{ range, stock: 'other' }, 'measures of the sheet'],
    [{ texts: ['4006381333932'], code: 'EAN-13' }, 'Label 1, "4006381333932": The check digit is wrong'],
  ] as const)
    expect((await made(json)).problems).toEqual([expect.stringContaining(message)]);
});

test('the packing station numbers, logs and prints each scan', async () => {
  const printer = await loopbackPrinter();
  onTestFinished(async () => void (await printer.close()));
  await engine.call('printers.save', { printer: printer.as('labels', { automatic: 'scans' }) });
  for (const part of ['BR-1', 'BR-2', 'W'.repeat(60)]) await engine.start('pack', { part });
  await expect.poll(() => printer.jobs).toHaveLength(3);
  const labels = printer.jobs.flatMap(decodeZpl);
  expect(labels.slice(0, 2).map(({ texts }) => texts.join(' '))).toEqual(['S1000 BR-1', 'S1001 BR-2']);
  if (!missingTools) expect(labels.flatMap(scanned)).toEqual(['CODE-128:S1000', 'CODE-128:S1001', 'CODE-128:S1002']);
  expect((await engine.result('logged')).outputs).toMatchObject([
    { text: `S1000 BR-1,S1001 BR-2,S1002 ${'W'.repeat(60)}` },
  ]);
});
