import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import * as files from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { readPosition, takeStep, type Position } from '../../electron/system/records/counter-steps';
import { tempFolder, writeFiles } from '../support/folders';

// Only so that a listing can be out of date, as a share's is.
vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof files>();
  return { ...real, readdir: vi.fn(real.readdir) };
});

const plus = (count: number) => (position: Position) => {
  if (position === 'damaged') throw new Error('damaged');
  return (position === 'new' ? 0 : position) + count;
};

test('takers that race get ranges that do not overlap, and the folder stays small', async () => {
  const folder = tempFolder();
  const numbers: number[] = [];
  await Promise.all(
    [1, 2, 3, 5, 7, 100].map(async (count) => {
      for (let turn = 0; turn < 30; turn++) {
        const next = (await takeStep(folder, plus(count)))!;
        for (let number = next - count; number < next; number++) numbers.push(number);
      }
    }),
  );
  expect(new Set(numbers).size).toBe(118 * 30);
  await takeStep(folder, plus(1));
  expect(readdirSync(folder).length).toBeLessThan(110);
});

test('a listing that is out of date cannot bring back a deleted step', async () => {
  const folder = tempFolder();
  for (let turn = 0; turn < 60; turn++) await takeStep(folder, plus(1));
  expect(readdirSync(folder)).not.toContain('3.json');
  for (const listing of [[], ['0.json'], ['1.json'], ['2.json']])
    vi.mocked(files.readdir).mockResolvedValueOnce(listing as never);
  expect(await takeStep(folder, plus(1))).toBe(61);
});

test.each([
  ['empty', ''],
  ['half written', '{"next":1'],
])('a step that a kill left %s is skipped', async (_, content) => {
  const folder = tempFolder({ '0.json': '{"next":500}', '0.seal': '', '1.json': content });
  expect(await readPosition(folder)).toBe(500);
  expect(await takeStep(folder, plus(1))).toBe(501);
});

test.each([
  ['skipped', { '1.seal': '{"skipped":true}', '2.json': '{"next":510}', '2.seal': '' }],
  ['skipped and deleted', { '2.json': '{"next":510}', '2.seal': '' }],
])('an owner that was so slow that it was %s does not use its numbers', async (_, meanwhile) => {
  const folder = tempFolder({ '0.json': '{"next":500}', '0.seal': '' });
  const next = await takeStep(folder, (position) => {
    if (position === 500) writeFiles(folder, meanwhile);
    if (position === 500 && !('1.seal' in meanwhile)) rmSync(join(folder, '1.json'));
    return plus(1)(position);
  });
  expect(next).toBe(511);
});

test('a step that was used and then emptied is damage, not a gap @slow', async () => {
  const folder = tempFolder();
  await takeStep(folder, plus(5));
  await takeStep(folder, plus(5));
  writeFileSync(join(folder, '1.json'), '');
  await expect(takeStep(folder, plus(1))).rejects.toThrow('damaged');
  expect(await readPosition(folder)).toBe('damaged');
  expect(await takeStep(folder, () => 50)).toBe(50);
  expect(await takeStep(folder, plus(1))).toBe(51);
});
