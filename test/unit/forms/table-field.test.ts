import { join } from 'node:path';
import { field, tool } from 'toolcrib';
import { describe, expect, expectTypeOf, test } from 'vitest';
import { z } from 'zod';
import { fitTyped, typedFromPairs } from '../../../electron/common/form-values';
import type { RememberedChoice } from '../../../electron/common/table-field';
import { loadChoices, previewTable, readInput, readValueSync, typedFromValue } from '../../../electron/runner/schema';
import { tempFolder, writeFiles } from '../../support/folders';
import { checked, english, fieldOf, formOf, jsonIn, pairsIn, refused, typedIn, untouched } from './reading';

const cut = z.object({ part: z.string(), minutes: z.number().meta({ title: 'Cutting time' }) });
const cutList = field.table(cut);
const folder = tempFolder({
  'plain.csv': 'Part,Minutes\nShelf,2\nDoor,3\n',
  'other.csv': 'Part;Soll;Ist\nShelf;2;4\nDoor;3;5\n',
  'reordered.csv': 'ist,part,soll\n9,Lid,8\n',
  'wider.csv': 'Part,Soll,Ist,Rest\nLid,1,2,3\n',
  'bad.csv': 'Part,Minutes\nShelf,soon\nDoor,3\n',
  'uploads/id1/sent.csv': 'Part,Minutes\nLid,1\n',
});
const [plain, other] = [join(folder, 'plain.csv'), join(folder, 'other.csv')];
const rows = [
  { part: 'Shelf', minutes: 2 },
  { part: 'Door', minutes: 3 },
];
const minutesOf = (table: any) => table.rows?.map((row: any) => row.minutes) ?? table;

test('is a file field that knows its columns', () => {
  expect(fieldOf(cutList.describe('Help'))).toMatchObject({
    kind: 'path',
    mode: 'file',
    description: 'Help',
    required: true,
    accept: expect.arrayContaining(['.csv', '.xlsx', '.ods']),
    table: {
      columns: [
        { key: 'part', title: 'Part', required: true },
        { key: 'minutes', title: 'Cutting time', required: true },
      ],
    },
  });
  expect(() => field.table({ part: z.string() } as never)).toThrow('must be a zod 4 object');
  expect(readValueSync(cutList, plain, { ...english, name: 'rates' })).toMatchObject({
    issues: [{ message: 'Rates: a global cannot be a field.table. Use field.file' }],
  });
  expect(() => fieldOf(field.table(z.string()))).toThrow('must be a zod object');
});

test('gives the table for a path, however it came', async () => {
  const table = { path: plain, columns: ['part', 'minutes'], rows, notes: [], warnings: [] };
  expect(await typedIn(cutList, `"${plain}"`)).toEqual(table);
  expect(await jsonIn(cutList, plain)).toEqual(table);
  expect(await jsonIn(cutList, { path: plain })).toEqual(table);
  expect(await untouched(cutList.prefault(plain))).toEqual(table);
  expect(await typedIn(cutList.optional(), '')).toBeUndefined();
  expect(await untouched(cutList)).toEqual(refused('X is required'));
  expect((await typedIn(field.table({ header: false }), plain)).rows).toHaveLength(3);
  expect(
    await typedIn(
      cutList.refine((each) => each.rows.length > 2, 'needs three rows'),
      plain,
    ),
  ).toEqual(refused('X needs three rows'));
});

test('works in a tool that is called as a function', async () => {
  const total = tool({
    input: { cutList },
    run({ cutList: table }) {
      expectTypeOf(table.rows).toEqualTypeOf<{ part: string; minutes: number }[]>();
      return table.rows.reduce((sum, row) => sum + row.minutes, 0);
    },
  });
  expect(await total({ cutList: plain })).toBe(5);
  expect(await total({ cutList: { path: other, columns: { minutes: 'Ist' } } })).toBe(9);
  await expect(total({ cutList: other })).rejects.toThrow('has no column');
});

test('with stream, the script reads the rows, and a missing column is still put to the field', async () => {
  const streamed = field.table(cut, { stream: true });
  const file: z.output<typeof streamed> = await typedIn(streamed, { path: other, columns: { minutes: 'Soll' } });
  const read = [];
  for await (const row of await file.open({ skipRows: [2] })) read.push(row);
  expect(read).toEqual([rows[1]]);
  expect(await typedIn(streamed, other)).toEqual(refused(expect.stringContaining('x.columns.minutes=HEADER')));
});

test("a dropdown's loader gets the table's columns", async () => {
  const column = field.choice(({ file }: { file?: { columns: string[] } }) => file?.columns ?? []);
  const schema = z.object({ file: field.table(), column });
  const { options, dependsOn } = await loadChoices(schema, { file: other }, ['column'], english);
  expect([options.map(({ text }) => text), dependsOn]).toEqual([['Part', 'Soll', 'Ist'], [['file']]]);
  expect(await readInput(schema, { typed: { file: other, column: 'ist' } }, english)).toMatchObject({
    value: { column: 'Ist' },
  });
});

describe('choices beside the file', () => {
  test.each([
    [
      [`x=${other}`, 'x.columns.minutes=Ist'],
      [4, 5],
    ],
    [['x.columns.minutes=Soll', 'x.skipRows=2', `x=${other}`], [3]],
    [[`x.path=${plain}`, 'x.header=1', 'x.skipRows=3-9'], [2]],
    [[`x=${other}`, 'x.columns.minutes=Nope'], refused(expect.stringContaining('has no column "Nope"'))],
    [['x.sheet=2'], refused('X is required')],
    [[`x=${plain}`, 'x.header=top'], refused(expect.stringContaining("'top' is not the number of the header row"))],
    [[`x=${plain}`, 'x.skipRows=a'], refused("X: 'a' is not a list of rows such as 3, 7, 10-12")],
    [[`x=${plain}`, 'x.hiddenRows=no'], refused('X at hiddenRows must be one of: read, skip')],
    [
      [`x=${plain}`, 'x.columns.hours=A'],
      refused(expect.stringContaining('The fields are: x.columns.part, x.columns.minutes')),
    ],
    [[`x=${plain}`, `x=${other}`, 'x.sheet=1'], refused('X takes one value, but was given 2')],
  ])('%j', async (words, expected) => {
    expect(minutesOf(await pairsIn(cutList, words))).toEqual(expected);
  });

  test('in a list, are for every file or for one', async () => {
    const words = [`x=${other}`, `x=${other}`, 'x.columns.minutes=Soll', 'x.1.columns.minutes=Ist'];
    expect((await pairsIn(field.table(cut, { multiple: true }), words)).map(minutesOf)).toEqual([
      [2, 3],
      [4, 5],
    ]);
  });

  test('join JSON input, and come back as text for history', async () => {
    const input = { json: { x: other }, typed: { x: { columns: { minutes: 'Ist' } } } };
    const result: any = await readInput(z.object({ x: cutList }), input, english);
    expect(minutesOf(result.value.x)).toEqual([4, 5]);
    expect(result.typed).toEqual({ x: { path: other, columns: { minutes: 'Ist' } } });
    const preset = { x: { path: other, header: false, skipRows: [2, 3], columns: { minutes: false } } };
    expect(typedFromValue(z.object({ x: cutList }), preset, 'en')).toEqual({
      x: { path: other, header: 'none', skipRows: '2, 3', columns: { minutes: null } },
    });
  });

  test('survive a link and a refill, unless their file is gone', () => {
    const form = formOf(z.object({ x: cutList }));
    const { typed } = typedFromPairs(form, [
      ['x.sheet', '2'],
      ['x.columns.minutes', 'Ist'],
    ]);
    expect(fitTyped(form, typed).typed).toEqual({ x: { path: '', sheet: '2', columns: { minutes: 'Ist' } } });
    expect(fitTyped(form, { x: { path: '', skipRows: '2', stamp: '1-1' } }).typed).toEqual({ x: '' });
  });

  test('of rows are not used once the file has changed', async () => {
    const own = tempFolder({ 'export.csv': 'Part,Minutes\nShelf,2\nDoor,3\n' });
    const path = join(own, 'export.csv');
    const { stamp } = (await previewTable(z.object({ x: cutList }), { x: path }, ['x'], english))!;
    expect(minutesOf(await typedIn(cutList, { path, skipRows: '2', stamp }))).toEqual([3]);
    writeFiles(own, { 'export.csv': 'Part,Minutes\nLid,7\nBase,11\n' });
    const table = await typedIn(cutList, { path, skipRows: '2', stamp });
    expect(minutesOf(table)).toEqual([7, 11]);
    expect(table.warnings).toEqual(['The file has changed since its rows were chosen, so that choice was not used.']);
  });
});

test('a refusal says how to choose the column', async () => {
  const start = 'X: "other.csv" has no column "Cutting time". Its columns are "Part", "Soll", "Ist".';
  expect(await typedIn(cutList, other)).toEqual(
    refused(
      `${start} Say which to read, with x.columns.minutes=HEADER, or give x.header=none if the file has no header.`,
    ),
  );
  const inForm = { ...english, tables: { remembered: [], inForm: true } };
  expect(await typedIn(cutList, other, inForm)).toEqual(refused(`${start} Choose in the form which to read.`));
});

test('a check looks at the path, and leaves the file to the run', async () => {
  const bad = join(folder, 'bad.csv');
  expect(await checked(cutList, bad)).toEqual([]);
  expect(await checked(cutList, { path: `${bad}x`, sheet: '2' })).toMatchObject([
    { message: expect.stringContaining('does not exist') },
  ]);
  expect(await typedIn(cutList, bad)).toEqual(refused(expect.stringContaining("'soon' is not a number")));
});

test('in browser mode it takes only uploads, in a run and in a preview', async () => {
  const context = { ...english, uploadsFolder: join(folder, 'uploads') };
  const notUploaded = refused('X must be an uploaded file, not a path');
  expect(minutesOf(await typedIn(cutList, { path: 'upload:id1/sent.csv', header: '1' }, context))).toEqual([1]);
  expect(await typedIn(cutList, { path: plain, header: '1' }, context)).toEqual(notUploaded);
  expect(await jsonIn(cutList, { path: plain }, context)).toEqual(notUploaded);
  expect(await jsonIn(cutList.prefault(other), { path: plain }, context)).toEqual(notUploaded);
  expect(minutesOf(await typedIn(cutList.prefault(plain), { skipRows: '2' }, context))).toEqual([3]);
  expect(await previewTable(z.object({ x: cutList }), { x: plain }, ['x'], context)).toBeNull();
  expect(await previewTable(z.object({ x: cutList }), { x: 'upload:id1/sent.csv' }, ['x'], context)).toMatchObject({
    header: 1,
  });
});

describe('a remembered choice', () => {
  const schema = z.object({ planned: cutList, jobs: z.array(z.object({ actual: cutList })) });
  const typedWith = (planned: any, actual: any) => ({ planned, jobs: [{ actual }] });
  const chosen = (minutes: string) => ({ path: other, columns: { minutes }, skipRows: '2' });

  async function remembering() {
    const typed = typedWith(chosen('Soll'), chosen('Ist'));
    const previews = [
      await previewTable(schema, typed, ['planned'], english),
      await previewTable(schema, typed, ['jobs', 0, 'actual'], english),
    ];
    const remembered = previews.map((preview) => preview?.worthRemembering as RememberedChoice);
    return { ...english, tables: { remembered, inForm: false } };
  }

  test('serves its own field, for the same headers in any order, and holds no row numbers', async () => {
    const { value }: any = await readInput(
      schema,
      { typed: typedWith(other, join(folder, 'reordered.csv')) },
      await remembering(),
    );
    expect([minutesOf(value.planned), minutesOf(value.jobs[0].actual)]).toEqual([[2, 3], [9]]);
    expect(value.planned.notes).toContainEqual(expect.stringContaining('was read from "Soll", as chosen earlier'));
    expect(value.planned.warnings).toEqual([]);
  });

  test('gives way to a choice for this file, and serves no other headers', async () => {
    const context = await remembering();
    const { value }: any = await readInput(schema, { typed: typedWith(chosen('Ist'), plain) }, context);
    expect([minutesOf(value.planned), minutesOf(value.jobs[0].actual)]).toEqual([[5], [2, 3]]);
    const wider = await readInput(schema, { typed: typedWith(plain, join(folder, 'wider.csv')) }, context);
    expect(wider).toMatchObject({
      issues: [{ message: expect.stringContaining('jobs.0.actual.columns.minutes=HEADER') }],
    });
  });

  test('is not made of a file without a header, or while a column is missing', async () => {
    for (const planned of [other, { path: plain, header: 'none' }])
      expect((await previewTable(schema, { planned }, ['planned'], english))?.worthRemembering).toBeUndefined();
  });
});
