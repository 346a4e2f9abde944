import { cpSync } from 'node:fs';
import { readTable } from 'toolcrib/files';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openEngine, type TestEngine } from '../support/engine';
import { exampleInputs, notRunAlone } from '../support/example-inputs';
import { examples, tempFolder, writeFiles } from '../support/folders';
import { fileWith, pdf } from '../support/sample-files';

const inputs = exampleInputs();
let engine: TestEngine;

beforeAll(async () => {
  // A copy has no node_modules above it, like the one that "Start with the examples" makes.
  const folder = tempFolder();
  cpSync(examples, folder, { recursive: true });
  engine = await openEngine(folder, { shared: true, watch: false });
});
afterAll(() => engine.close());

test('every example loads without a problem or a warning, and has an input here', async () => {
  const { manifests, problems } = await engine.listing();
  expect([problems, manifests.flatMap(({ warnings }) => warnings)]).toEqual([[], []]);
  const names = manifests.map(({ id }) => id.split(':')[1]);
  expect(names.sort()).toEqual([...inputs.map(({ tool }) => tool), ...notRunAlone].sort());
});

test.each(inputs)('$tool runs', async ({ tool, input, shows }) => {
  const { status, issues, error, outputs } = await engine.result(tool, {}, { input: { json: input } });
  expect({ status, issues, error }).toEqual({ status: 'ok', issues: [], error: undefined });
  expect(JSON.stringify(outputs)).toContain(shows);
});

test('the columns to compare are offered from the chosen file, and the result is a file without the duplicates', async () => {
  const typed = { file: fileWith('id,mail\n007,a\n008,a\n'), columns: ['mail'] };
  const owner = { toolId: await engine.idOf('removeDuplicates') };
  const { options } = await engine.call('form.choices', { owner, typed, path: ['columns', 0] });
  expect(options.map(({ text }) => text)).toEqual(['id', 'mail']);
  const { outputs } = await engine.result('removeDuplicates', typed);
  expect((await readTable((outputs[1] as { path: string }).path)).rows).toEqual([{ id: '007', mail: 'a' }]);
});

test('the production report’s workbook opens', async () => {
  const { outputs } = await engine.result('productionReport', {
    jobLog: `${engine.folder}/workshop/samples/job-log.csv`,
  });
  const { rows } = await readTable((outputs[2] as { path: string }).path);
  expect(rows.map(({ Machine }) => Machine)).toEqual(['Laser 1', 'Laser 2', 'Press brake', 'Router', 'Total']);
});

test('a PDF without text still gives an empty text first', async () => {
  const { outputs } = await engine.result('pdfText', { file: fileWith(pdf([{ picture: true }]), 'scan.pdf') });
  expect(outputs).toMatchObject([
    { kind: 'text', text: '' },
    { text: expect.stringContaining('Page 1 looks scanned') },
  ]);
});

test('a quote follows the globals, and its cells follow the folder’s locale', async () => {
  const folder = tempFolder();
  cpSync(examples, folder, {
    recursive: true,
    filter: (path) => !/basics|data|documents|online|showcase/.test(path.slice(examples.length)),
  });
  const cutList = fileWith('Part;Minutes\nShelf;1,500\n');
  writeFiles(folder, { 'toolcrib.json': '{ "locale": "de" }' });
  const german = await openEngine(folder, {
    watch: false,
    globalOverrides: [
      ['hourlyRate', '6000'],
      ['currency', 'CHF'],
    ],
  });
  expect((await german.result('cuttingQuote', { cutList, setup: '0' })).outputs[0]).toMatchObject({
    text: 'Total: 150.00 CHF',
  });
});

test.each([
  [
    'Material cost (total)',
    '50',
    '"Material cost (total)" was read as "Material cost", though it seems to hold totals.',
  ],
  ['Material cost (EUR, gesamt)', '50', 'though it seems to hold totals.'],
  ['Material cost', '$5.00', '"Material cost" has amounts in $, which were not converted to EUR.'],
])('a quote from "%s" with %s is not green', async (header, cell, warning) => {
  const cutList = fileWith(`Part;Quantity;Minutes;${header}\nLid;10;1;${cell}\n`);
  expect((await engine.result('cuttingQuote', { cutList })).warnings).toContainEqual(expect.stringContaining(warning));
});

test('a quote in its own currency has no warning, and names the empty cells that got a default', async () => {
  const cutList = fileWith('Part,Quantity,Minutes,Material cost (each)\nLid,,10,€5.00\nBase,2,10,\nFoot,1,4,€1.00\n');
  const { warnings, outputs } = await engine.result('cuttingQuote', { cutList });
  expect([warnings, outputs[0]]).toMatchObject([[], { text: 'Total: 40.20 EUR' }]);
  const { text } = outputs.at(-1) as { text: string };
  expect(text).toContain('Empty cells in "Quantity" were given the default value: row 2.');
  expect(text).toContain('Empty cells in "Material cost (each)" were given the default value: row 3.');
});
