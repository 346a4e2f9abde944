import { output } from 'toolcrib';
import { expect, test } from 'vitest';
import { timeAxis } from '../../../renderer/outputs/chart/time-axis';
import { published } from './stored';

const day = 86_400_000;

function ticksOf(x: string[]) {
  const scale = { maxWidth: 600, ticks: [] as { value: number }[] };
  (timeAxis(x)!.scale as any).afterBuildTicks(scale);
  return scale.ticks.map(({ value }) => new Date(value));
}

test.each(['line', 'scatter'] as const)('a %s chart of dates is spaced by time, in order', async (type) => {
  const rows = ['2026-01-31', '2026-01-01', '2026-01-02'].map((text, y) => ({ x: new Date(text), y }));
  const [{ x, series }] = await published(output.chart({ type, rows, x: 'x', y: 'y' }));
  const points = timeAxis(x)!.points(series[0].values);
  expect(x).toEqual(['2026-01-31', '2026-01-01', '2026-01-02']);
  expect(points.map((point) => [(point.x - points[0].x) / day, point.y])).toEqual([
    [0, 1],
    [1, 2],
    [30, 0],
  ]);
});

test('dates as text count, unless day and month are in doubt', () => {
  expect(timeAxis(['02.01.2027', '03.01.2027'])).toBeDefined();
  expect(timeAxis(['01/02/2027', '01/13/2027'])).toBeDefined();
  for (const x of [['01/02/2027', '01/03/2027'], ['2026-01-01', 'Total'], ['20260101'], ['Mon'], [2026], []])
    expect(timeAxis(x)).toBeUndefined();
});

test('ticks fall on whole hours, days, months and years', () => {
  expect(ticksOf(['2026-03-04 06:10', '2026-03-04 17:00']).map((tick) => tick.getHours())).toEqual([8, 10, 12, 14, 16]);
  expect(ticksOf(['2026-03-04', '2026-03-06']).map((tick) => tick.getDate())).toEqual([4, 5, 6]);
  expect(ticksOf(['2026-01-15', '2026-06-20']).map((tick) => tick.getMonth())).toEqual([1, 2, 3, 4, 5]);
  expect(ticksOf(['2001-06-01', '2026-01-01']).map((tick) => tick.getFullYear())).toEqual([
    2005, 2010, 2015, 2020, 2025,
  ]);
  expect(ticksOf(['2026-03-04'])).toHaveLength(3);
});
