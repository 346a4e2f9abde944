import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { gunzipSync, createGzip } from 'node:zlib';
import { output } from 'toolcrib';
import { expect, test } from 'vitest';
import { png } from '../../support/png';
import { fileWith } from '../../support/sample-files';
import { published, stored } from './stored';

const accented = Buffer.from('Tür');
const split = [accented.subarray(0, 2), accented.subarray(2)];
const webStream = (chunks: unknown[]) => Readable.toWeb(Readable.from(chunks));

test.each([
  ['a stream of text', () => Readable.from(['T', 'ür'])],
  ['a stream of bytes that splits a character', () => Readable.from(split)],
  ['a web stream', () => new Blob(split).stream()],
  ['a web stream of text', () => webStream(['T', 'ür'])],
  ['a file stream', () => createReadStream(fileWith('Tür'))],
  ['a response', () => new Response('Tür')],
])('%s gives its text', async (_, open) => {
  expect(await published(open())).toEqual([{ kind: 'text', text: 'Tür' }]);
});

test('objects give a table, from any kind of stream', async () => {
  const rows = [{ a: 1 }, { a: 2 }];
  const iterable = { [Symbol.asyncIterator]: () => Readable.from(rows)[Symbol.asyncIterator]() };
  for (const open of [() => Readable.from(rows), () => webStream(rows), () => iterable, () => output.table(iterable)]) {
    expect(await published(open())).toEqual([{ kind: 'table', columns: ['a'], rows: [[1], [2]] }]);
  }
});

test('the lines of readline stay apart', async () => {
  expect(await published(createInterface(Readable.from(['a\nb\n'])))).toEqual([{ kind: 'json', value: ['a', 'b'] }]);
});

test('other bytes give an image or a file', async () => {
  expect((await stored(Readable.from([png(3, 2)]))).first).toMatchObject({ kind: 'image', width: 3 });
  const run = await stored(Readable.from(['text']).pipe(createGzip()));
  expect(gunzipSync(run.read('files/result.bin')).toString()).toBe('text');
  const legacy = Buffer.from('Café', 'latin1');
  expect((await stored(createReadStream(fileWith(legacy, 'old.txt')))).read('files/old.txt')).toEqual(legacy);
});

test('one too large to hold arrives whole and in order', async () => {
  const pieces = Array.from({ length: 20 }, (_, at) => Buffer.alloc(1024 * 1024, 65 + at));
  const run = await stored(Readable.from(pieces));
  expect(run.first.kind).toBe('text');
  expect(run.exported().bytes.equals(Buffer.concat(pieces))).toBe(true);
});

test('a stream can stand among other outputs, and be the data of a file', async () => {
  const run = await stored([
    Readable.from(['bare']),
    output.file('a.txt', Readable.from(split)),
    output.file('b.csv', { rows: Readable.from([{ n: 1 }]) }),
  ]);
  expect(run.first.content).toEqual({ text: 'bare' });
  expect([run.read('files/a.txt'), run.read('files/b.csv')].map(String)).toEqual(['Tür', '\ufeffn\r\n1\r\n']);
});

test('a stream that fails, fails the run', async () => {
  await expect(stored(createReadStream(`${fileWith('')}.missing`))).rejects.toThrow('ENOENT');
});
