// The files that shops keep, through the examples, as `toolcrib run` would take them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTable } from 'toolcrib/files';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Typed } from '../../electron/common/fields';
import { openEngine, type TestEngine } from '../support/engine';
import { examples, root } from '../support/folders';

const shopFile = (name: string) => join(root, 'test/fixtures/shop-files', name);
let engine: TestEngine;
beforeAll(async () => {
  engine = await openEngine(examples, { shared: true, watch: false, globalOverrides: [['minimumCharge', '0']] });
});
afterAll(() => engine.close());

async function outcome(tool: string, typed: Typed) {
  const { status, issues, error, outputs, warnings } = await engine.result(tool, typed);
  expect({ status, issues, error }).toEqual({ status: 'ok', issues: [], error: undefined });
  const named = ({ columns, rows }: any) =>
    rows?.map((cells: unknown[]) => Object.fromEntries(cells.map((cell, at) => [columns[at], cell])));
  return { outputs: outputs.map((output): any => ({ ...output, rows: named(output) })), warnings };
}

const quote = (name: string, choices = {}) =>
  outcome('cuttingQuote', { cutList: { path: shopFile(name), ...choices }, setup: '0' });
const report = (name: string, groupBy = 'Machine') => outcome('productionReport', { jobLog: shopFile(name), groupBy });

test.each<[string, string, RegExp?]>([
  ['01-total-unlabelled.csv', '22.50'],
  ['01-job-total.csv', '22.50'],
  ['01-total-unlabelled.xlsx', '28.50'],
  ['01-subtotals.csv', '63.30'],
  ['01-subtotals.xlsx', '63.30'],
  ['02-merged-quantity.xlsx', '79.20', /merged/i],
  ['03-filtered.xlsx', '473.40', /hidden.*\b3\b|\b3\b.*hidden/i],
  ['11-two-row-header-quote.xlsx', '22.44'],
  ['12-qty.csv', '396.00'],
])('%s is quoted at %s', async (name, total, doubt) => {
  const { outputs, warnings } = await quote(name);
  expect(outputs[0].text).toBe(`Total: ${total} EUR`);
  if (doubt) expect(warnings).toContainEqual(expect.stringMatching(doubt));
});

test('hidden rows can be left out, and short headers need no warning', async () => {
  const { outputs, warnings } = await quote('03-filtered.xlsx', { hiddenRows: 'skip' });
  expect([outputs[0].text, warnings]).toEqual(['Total: 19.80 EUR', []]);
  expect((await quote('12-qty.csv')).warnings).toEqual([]);
});

test.each([
  ['06-shifted-row.csv', /4,20/],
  ['07-ditto.csv', /\b3\b.*\b4\b/],
])('%s is quoted with a warning', async (name, doubt) => {
  expect((await quote(name)).warnings).toContainEqual(expect.stringMatching(doubt));
});

test.each<[string, object[], RegExp?]>([
  ['05-other-unit.csv', [{ Minutes: 1.5 }], /sec/],
  ['09-equals-quoted.csv', [{ Item: '007' }]],
  ['14-note-below.csv', [{}, {}], /row/i],
  ['14-units-row.csv', [{}], /row/i],
  ['14-repeated-header.csv', [{}, {}], /row/i],
  ['15-duration-minutes.xlsx', [{ Minutes: 26.5 }, { Minutes: 65 }, { Minutes: 1590 }]],
])('%s has the right lines', async (name, lines, note) => {
  const { outputs, warnings } = await quote(name);
  expect(outputs[1].rows).toMatchObject(lines);
  if (note) expect([outputs[2]?.text, ...warnings].join('\n')).toMatch(note);
});

test('the production report reads merged dates, two header rows and the spellings of a machine', async () => {
  expect((await report('02-merged-date.xlsx', 'Day')).outputs[0].rows).toMatchObject([
    { Day: '2026-03-23', Jobs: 2 },
    {},
  ]);
  expect((await report('11-two-row-header-log.xlsx')).outputs[0].rows.at(-1)).toMatchObject({ Good: 10, Scrap: 1 });
  expect((await report('18-machine-spellings.csv')).outputs[0].rows).toMatchObject([
    { Machine: 'Laser 1', Jobs: 3 },
    {},
  ]);
});

test('text with tabs that is named .xls becomes JSON', async () => {
  const { outputs } = await outcome('csvToJson', { file: shopFile('16-tab-text.xls') });
  expect(outputs[0].value.map(Object.values)).toEqual([['Shelf', '10']]);
});

test('a file without its duplicates keeps its types and its delimiter', async () => {
  const saved = async (name: string) => (await outcome('removeDuplicates', { file: shopFile(name) })).outputs[1].path;
  expect(readFileSync(await saved('17-round-trip-semicolons.csv'), 'utf8')).toMatch(/;4,20\b/);
  for (const options of [{}, { allText: true }]) {
    const { rows } = await readTable(shopFile('17-round-trip.xlsx'), options);
    const distinct = [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()];
    expect((await readTable(await saved('17-round-trip.xlsx'), options)).rows).toEqual(distinct);
  }
});
