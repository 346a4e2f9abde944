import { expect, test } from 'vitest';
import type { Field, Typed } from '../../../electron/common/fields';
import type { RunSummary } from '../../../electron/common/runs';
import { factsOf } from '../../../renderer/history/compared-facts';
import { summarise } from '../../../renderer/history/describe-input';
import { duration } from '../../../renderer/runs/times';

test.each([
  [0, '1 ms'],
  [200, '0.2 s'],
  [9960, '10 s'],
  [59_600, '1 min 0 s'],
  [7_800_000, '2 h 10 min'],
])('%d ms is %s', (milliseconds, text) => {
  expect(duration(milliseconds)).toBe(text);
});

test('an input is summed up in one short line', () => {
  const typed = { file: 'C:\\jobs\\cut list.csv', off: null, empty: '', more: ['upload:1/a.txt', '1/2\n in'] };
  expect(summarise(typed)).toBe('cut list.csv, a.txt, 1/2 in');
  expect(summarise('x'.repeat(1e6))).toBe(`${'x'.repeat(160)}…`);
});

test('with its form, an input is summed up in the words that the form showed', () => {
  const fields: Record<string, Field> = {
    setup: { kind: 'number', title: 'Set-up', integer: false, unit: 'min' },
    indent: { kind: 'choice', title: 'Indent', options: [{ text: '2', label: '2 spaces' }] },
    rush: { kind: 'switch', title: 'Rush job' },
    paid: { kind: 'switch', title: 'Paid' },
  };
  const members = Object.entries(fields).map(([key, field]) => ({ key, field }));
  const form: Field = { kind: 'group', title: 'Input', fields: members };
  const typed = { setup: '10', indent: '2', rush: 'true', paid: 'false' };
  expect(summarise(typed, form)).toBe('10 min, 2 spaces, Rush job');
  expect(summarise({ setup: '10 min' }, form)).toBe('10 min');
  expect(summarise(typed)).toBe('10, 2');
});

test('a table is summed up by its file, and compared choice by choice', () => {
  const columns = [
    { key: 'cost', title: 'Material cost', required: false },
    { key: 'qty', title: 'Quantity', required: false },
  ];
  const field: Field = { kind: 'path', title: 'Cut list', mode: 'file', accept: [], table: { columns } };
  const form: Field = { kind: 'group', title: 'Input', fields: [{ key: 'list', field }] };
  const list = { path: 'upload:2/a.csv', columns: { cost: 'Mat. EUR', qty: null }, skipRows: '6', stamp: '87-1798' };
  expect([summarise({ list }, form), summarise({ list })]).toEqual(['a.csv', 'a.csv']);

  const runOf = (typed: Typed) => ({ typed, status: 'ok', warnings: [], globals: [] }) as unknown as RunSummary;
  const facts = factsOf([runOf({ list: 'upload:1/a.csv' }), runOf({ list })], form);
  expect(facts.map(({ title, texts, differs }) => [title, ...texts, differs])).toEqual([
    ['Cut list', 'a.csv', 'a.csv', false],
    ['Cut list › Rows to leave out', '', '6', true],
    ['Cut list › Column for Material cost', '', 'Mat. EUR', true],
    ['Cut list › Column for Quantity', '', 'No column', true],
  ]);
});
