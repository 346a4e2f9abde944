import { expect, test } from 'vitest';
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
