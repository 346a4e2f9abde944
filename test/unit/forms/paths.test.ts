import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { field } from 'toolcrib';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { tempFolder } from '../../support/folders';
import { checked, fieldOf, jsonIn, refused, typedIn, untouched } from './reading';

const name = "#1 (it's) 【final】.CSV";
const folder = tempFolder({ [`my jobs/${name}`]: 'a,b', 'uploads/id1/sent.csv': 'c', 'uploads/id1/jobs/d.csv': '' });
const path = join(folder, 'my jobs', name);

test('a path is taken however it was copied, and made absolute', async () => {
  for (const text of [path, `"${path}"`, `${path}\r\n`, pathToFileURL(path).href, relative('.', path)]) {
    expect(await typedIn(field.file({ accept: 'csv' }), text)).toBe(path);
  }
});

test.each<[z.ZodType, string, string]>([
  [field.file(), join(folder, 'none'), `X: '${join(folder, 'none')}' does not exist`],
  [field.file(), folder, `X: '${folder}' is a folder, not a file`],
  [field.folder(), path, `X: '${path}' is a file, not a folder`],
  [field.file({ accept: ['.pdf', '*.TXT'] }), path, `X must be a .pdf or .txt file, which '${name}' is not`],
  [field.saveAs(), join(folder, 'none', 'a'), `X: the folder '${join(folder, 'none')}' does not exist`],
  [field.saveAs(), folder, `X: '${folder}' is a folder. Add a file name`],
  [z.file().max(2), path, 'X must have at most 2 bytes'],
  [z.file().mime('image/png'), path, 'X must be a .png file'],
])('%#: a wrong path is named while typing', async (schema, text, message) => {
  expect(await checked(schema, text)).toEqual([{ path: ['x'], message }]);
});

test('z.file() hands the script a File', async () => {
  const schema = z.file().mime('text/csv');
  expect(fieldOf(schema)).toMatchObject({ kind: 'path', accept: ['.csv'] });
  const file: File = await typedIn(schema, path);
  expect([file.name, file.type, await file.text()]).toEqual([name, 'text/csv', 'a,b']);
});

test("a check sees a file's content while typing too, and a Buffer is that content", async () => {
  expect(
    await checked(
      z.file().refine(async (file) => (await file.text()) === 'a,b'),
      path,
    ),
  ).toEqual([]);
  expect(await checked(z.instanceof(Buffer), path)).toEqual([]);
  expect(await typedIn(z.instanceof(Buffer), path)).toEqual(Buffer.from('a,b'));
});

describe('where only uploads are allowed', () => {
  const uploadsFolder = join(folder, 'uploads');
  const context = { locale: 'en', uploadsFolder, saveFolder: () => join(folder, 'saved') };
  const tree: z.ZodType = z.object({ file: field.file().optional(), inner: z.lazy(() => tree.optional()) });

  test('an upload becomes its path', async () => {
    expect(await typedIn(field.file(), 'upload:id1/sent.csv', context)).toBe(join(uploadsFolder, 'id1', 'sent.csv'));
    expect(await jsonIn(field.folder(), 'upload:id1/jobs', context)).toBe(join(uploadsFolder, 'id1', 'jobs'));
    expect(await typedIn(field.file(), 'upload:id2/a.csv', context)).toEqual(
      refused("X: the upload 'a.csv' is gone. Choose it again"),
    );
  });

  test.each<[string, z.ZodType, unknown]>([
    ['a file', field.file(), path],
    ['a way out of the upload', field.file(), `upload:id1/../../my jobs/${name}`],
    ['z.file()', z.file(), path],
    ['a folder', field.folder(), folder],
    ['a list', z.set(field.file()), [path]],
    ['a key', z.record(field.file(), z.int()), { [path]: 1 }],
    ['a catch-all', z.object({ a: z.int().optional() }).catchall(field.file()), { b: path }],
    ['a union', z.union([z.string().max(3), field.file()]), path],
    ['a preprocess', z.preprocess(String, field.file()), [path]],
    ['a widget set outside', z.string().optional().meta({ widget: 'file' }), path],
    ['a recursive type', tree, { inner: { inner: { file: path } } }],
    ['a field with another default', field.file().default('other.csv'), path],
  ])('a path is refused in %s', async (where, schema, json) => {
    const { refused: messages } = await jsonIn(schema, json, context);
    expect(messages).toHaveLength(1);
    if (where !== 'a union') expect(messages[0]).toMatch(/must be an uploaded (file|folder), not a path$/);
  });

  test("the schema's own default is no upload", async () => {
    for (const schema of [field.file().default(path), field.file().prefault(path)]) {
      expect([
        await untouched(schema),
        await typedIn(schema, path, context),
        await jsonIn(schema, path, context),
      ]).toEqual([path, path, path]);
    }
  });

  test('save-as takes a name', async () => {
    const schema = field.saveAs({ accept: '.csv' });
    expect(await typedIn(schema, 'report', context)).toBe(join(folder, 'saved', 'report.csv'));
    expect(await jsonIn(schema, '../report.csv', context)).toEqual(
      refused('X takes only a file name here, without a folder'),
    );
  });
});
