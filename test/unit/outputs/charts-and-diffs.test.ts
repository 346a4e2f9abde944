import { applyPatch } from 'diff';
import fc from 'fast-check';
import { output } from 'toolcrib';
import { describe, expect, test } from 'vitest';
import { changedParts } from '../../../renderer/outputs/diff/changed-parts';
import { published, seeded, stored } from './stored';

describe('a chart', () => {
  test('has a series per key, titles in words, and gaps', async () => {
    const rows = [
      { day: new Date('2026-03-04'), cutTime: 2, idle: null },
      { day: 'later', cutTime: '3.5', idle: 1n },
    ];
    const run = await stored(output.chart({ type: 'line', rows, x: 'day', y: ['cutTime', 'idle'] }));
    const series = [
      { name: 'Cut time', values: [2, 3.5] },
      { name: 'Idle', values: [null, 1] },
    ];
    expect(await run.published()).toEqual([
      { kind: 'chart', type: 'line', x: ['2026-03-04', 'later'], series, xTitle: 'Day', yTitle: '', stacked: false },
    ]);
    expect(run.exported('csv').bytes.toString()).toBe('\ufeffDay,Cut time,Idle\r\n2026-03-04,2,\r\nlater,3.5,1\r\n');
  });

  test('names a missing key, and a value that is no number', async () => {
    const chart = (y: any) => stored(output.chart({ type: 'bar', rows: [{ a: 1, b: 'n/a' }], x: 'a', y }));
    await expect(chart('c')).rejects.toThrow(`The chart's rows have no "c". They have: a, b.`);
    await expect(chart('b')).rejects.toThrow("Chart row 1, b: 'n/a' is not a number.");
  });

  test('of a histogram counts each value in the bin that its edges say', async () => {
    const values = fc.array(
      fc.integer({ min: -100_000, max: 100_000 }).map((n) => n / 100),
      { minLength: 1 },
    );
    await fc.assert(
      fc.asyncProperty(
        values,
        fc.option(fc.integer({ min: 1, max: 30 }), { nil: undefined }),
        async (numbers, bins) => {
          const [{ x, series }] = await published(output.chart({ type: 'histogram', values: numbers, bins }));
          const inBin = (at: number) =>
            numbers.filter((n) => n >= x[at] && (n < x[at + 1] || (at === x.length - 2 && n === x[at + 1])));
          expect(series[0].values).toEqual(x.slice(1).map((_: number, at: number) => inBin(at).length));
          expect(series[0].values.reduce((a: number, b: number) => a + b)).toBe(numbers.length);
        },
      ),
      seeded,
    );
  });
});

describe('a diff', () => {
  test('pairs changed lines and folds what is the same', async () => {
    const same = 'a\nb\nc\nd\ne\n';
    const run = await stored(output.diff(`${same}old\n`, `${same}new\nmore\n`));
    expect(run.first).toMatchObject({ added: 2, removed: 1 });
    expect(run.rows().rows).toEqual([
      ['gap', null, '2 unchanged lines', null, null],
      ...['c\n', 'd\n', 'e\n'].map((line, at) => ['same', at + 3, line, at + 3, line]),
      ['changed', 6, 'old\n', 6, 'new\n'],
      ['changed', null, null, 7, 'more\n'],
    ]);
    expect((await stored(output.diff(same, same))).first.rows.count).toBe(0);
  });

  test('gives a patch that turns one text into the other', async () => {
    const text = fc.string({ unit: fc.constantFrom('a\n', 'b\n', 'c\n', 'a\n', '\n', 'd', '-- \n'), size: 'medium' });
    await fc.assert(
      fc.asyncProperty(text, text, async (before, after) => {
        const [{ patch }] = await published(output.diff(before, after));
        expect(applyPatch(before, patch)).toBe(after);
      }),
      seeded,
    );
  });

  test('of texts too unlike to search is still true', async () => {
    const lines = Array.from({ length: 6000 }, (_, at) => `${at}\n`);
    const [before, after] = [lines.join(''), lines.toReversed().join('')];
    expect(applyPatch(before, (await published(output.diff(before, after)))[0].patch)).toBe(after);
  });

  test('marks the words that differ, a changed line end, and a change far along a line', () => {
    const marked = (before: string, after: string) =>
      changedParts(before, after).map((parts) => parts.filter(({ changed }) => changed).map(({ text }) => text));
    expect(marked('Total: 84.96 EUR', 'Total: 96.21 EUR')).toEqual([['84.96'], ['96.21']]);
    expect(marked('speed = 18\n', 'speed = 22\n')).toEqual([['18'], ['22']]);
    expect(marked('a\r\n', 'a\n')).toEqual([[' (CRLF)'], [' (LF)']]);
    expect(marked(`${'x '.repeat(9000)}old`, `${'x '.repeat(9000)}new`)).toEqual([['old'], ['new']]);
  });
});
