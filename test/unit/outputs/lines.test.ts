import fc from 'fast-check';
import { join } from 'node:path';
import { output } from 'toolcrib';
import { expect, test } from 'vitest';
import { layOutLines, type Line } from '../../../electron/common/lines';
import { unfolded } from '../../../renderer/outputs/rows/folds';
import { rescale } from '../../../renderer/outputs/rows/scroll-scale';
import { tempFolder } from '../../support/folders';
import { seeded, stored } from './stored';

const decode = (bytes: Uint8Array) => Buffer.from(bytes).toString();
const layOut = (text: string, json: boolean) => layOutLines(Buffer.from(text), { json, decode });
const indented = (lines: Line[]) => lines.map(({ text, depth }) => '  '.repeat(depth) + text).join('\n');

test('JSON is laid out as JSON.stringify does, however it was spaced', () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: 'binary' }), fc.constantFrom('', '\t', ' \r\n'), (value, space) => {
      const lines = layOut(JSON.stringify(value, null, space), true);
      expect(indented(lines)).toBe(JSON.stringify(value, null, 2));
      for (const { text, depth, end } of lines) {
        if (/[[{]$/.test(text)) expect(lines[end!]).toMatchObject({ depth, text: expect.stringMatching(/^[\]}]/) });
        else expect(end).toBeUndefined();
      }
    }),
    seeded,
  );
});

test('text that is not JSON after all loses no character to that layout', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'{}[],:"\\a1') }), (text) => {
      expect(indented(layOut(text, true)).replace(/\s/g, '')).toBe(text);
    }),
    { ...seeded, numRuns: 1000 },
  );
});

test('the pages of large JSON add up to the whole, with folds that cross them', async () => {
  const value = { rows: Array.from({ length: 3000 }, (_, at) => ({ at, tags: ['é', [at]] })), last: true };
  const run = await stored(value);
  const whole = layOut(JSON.stringify(value), true);
  expect(run.lines(true).total).toBe(whole.length);
  expect(
    Array.from({ length: Math.ceil(whole.length / 200) }, (_, page) => run.lines(true, page).lines).flat(),
  ).toEqual(whole);
});

test('a long line of text continues on the next, never inside a character', () => {
  const lines = layOut(`${'語'.repeat(1000)}\r\n\nend`, false).map(({ text }) => text);
  expect(lines).toEqual(['語'.repeat(334), '語'.repeat(334), '語'.repeat(332), '', 'end']);
});

test('a file that is not UTF-8 is still paged', async () => {
  const folder = tempFolder({ 'a.txt': Buffer.alloc(1_000_000, 0x80) });
  const { lines, total } = (await stored(output.textFile(join(folder, 'a.txt')))).lines(false);
  expect([total, lines[0].text]).toEqual([997, '\ufffd'.repeat(1004)]);
});

test('a huge string in JSON is cut for the view, and says by how much', async () => {
  const run = await stored({ text: 'x'.repeat(3 * 1024 * 1024), after: 1 });
  expect(run.lines(true).lines.map(({ text }) => text.slice(-16))).toEqual([
    '{',
    'xxx… (3 MB more)',
    '"after": 1',
    '}',
  ]);
});

test('folding hides exactly the lines inside the folds', () => {
  fc.assert(
    fc.property(fc.jsonValue({ depthSize: 'large' }), fc.infiniteStream(fc.boolean()), (value, choices) => {
      const lines = layOut(JSON.stringify(value), true);
      const folds = lines.flatMap(({ end }, at): [number, number][] =>
        end && choices.next().value ? [[at, end]] : [],
      );
      const visible = lines.map((_, at) => at).filter((at) => !folds.some(([start, end]) => at > start && at <= end));
      const { count, lineAt } = unfolded(lines.length, new Map(folds.toReversed()));
      expect(Array.from({ length: count }, (_, at) => lineAt(at))).toEqual(visible);
    }),
    seeded,
  );
});

test('a scaled scroll bar reaches both ends, and maps back to where it was', () => {
  const [bar, rows] = [3_000_000, 33_000_000];
  expect([0, 100, bar / 2, bar - 100, bar].map((at) => rescale(at, bar, rows))).toEqual([
    0,
    100,
    rows / 2,
    rows - 100,
    rows,
  ]);
  fc.assert(
    fc.property(fc.nat(bar), (at) => void expect(rescale(rescale(at, bar, rows), rows, bar)).toBeCloseTo(at)),
    seeded,
  );
});
