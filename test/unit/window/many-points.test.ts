import { expect, test } from 'vitest';
import { thinLines, thinScatter, type Point } from '../../../renderer/outputs/chart/many-points';

const wave = (): Point[] => Array.from({ length: 100_000 }, (_, x) => ({ x, y: Math.sin(x * 7.1) }));

test('a thinned line keeps its ends, a single spike and a single gap, in the same rows of each series', () => {
  const [one, other] = [wave(), wave()];
  one[31_337].y = 40;
  one[70_001].y = null;
  other[55_555].y = -9;
  const [thinOne, thinOther] = thinLines([one, other]);
  expect(thinOne.length).toBeLessThan(4000);
  expect(thinOne).toEqual(expect.arrayContaining([0, 31_337, 70_000, 70_001, 70_002, 99_999].map((row) => one[row])));
  expect(thinOther).toContain(other[55_555]);
  expect(thinOther.map(({ x }) => x)).toEqual(thinOne.map(({ x }) => x));
});

test('a line that goes back and forth keeps every turn', () => {
  const zigzag = Array.from({ length: 6000 }, (_, y) => ({ x: y % 2, y }));
  expect(thinLines([zigzag])).toEqual([zigzag]);
});

test('a thinned scatter chart keeps its outermost points, and one that stands alone', () => {
  const points = wave();
  points[500].y = 0.5 - 30;
  points[501].y = -30;
  points[60_000].y = -15;
  points[7].y = null;
  const thin = thinScatter(points);
  expect(thin.length).toBeLessThan(1300);
  expect(thin).toEqual(expect.arrayContaining([0, 501, 60_000, 99_999].map((row) => points[row])));
  expect(thin).not.toContain(points[7]);
});
