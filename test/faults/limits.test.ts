import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Input } from '../../electron/common/fields';
import { openEngine, type TestEngine } from '../support/engine';
import { tempFolder } from '../support/folders';
import { png } from '../support/png';
import { workbook } from '../support/sample-files';
import { scriptHead } from '../support/traces';

const script = `${scriptHead}
import { readImage, readTable, readText } from 'toolcrib/files';
const file = field.file();
export const takes = tool({ input: { text: z.string().optional(), json: z.any().optional(), list: z.array(z.int()).optional(), big: z.bigint().optional() }, run() {} });
export const text = tool({ input: { file }, run: ({ file }) => readText(file) });
export const table = tool({ input: { file }, run: ({ file }) => readTable(file) });
export const image = tool({ input: { file }, run: async ({ file }) => void (await readImage(file)) });
export const shows = tool({ input: { file }, run: ({ file }) => output.image({ path: file }) });
export const deep = tool({ run() { let value = {}; for (let n = 0; n < 1e5; n++) value = { value }; return value; } });
export const many = tool({ run: () => Array(1e6).fill(output.text('')) });
`;

let engine: TestEngine;
beforeAll(async () => {
  engine = await openEngine({ 'limits.ts': script }, { shared: true });
  await engine.call('settings.change', { runMegabytes: 384 });
});
afterAll(() => engine.close());

function file(name: string, content: string | Uint8Array, size?: number): Input {
  const path = join(tempFolder({ [name]: content }), name);
  if (size) truncateSync(path, size);
  return { typed: { file: path } };
}

function bomb() {
  const book = workbook({ A: [['a'], ['b']] });
  book.writeUInt32LE(4e9, book.lastIndexOf('xl/sheet0.xml') - 22);
  return book;
}
const vast = () => file('vast.png', png(60_000, 60_000, { headerOnly: true }));
const brackets = '['.repeat(100_000) + ']'.repeat(100_000);

const cases: Record<string, [tool: string, input: () => Input, message: string]> = {
  'typed text': ['takes', () => ({ typed: { text: 'a'.repeat(20_000_001) } }), '20,000,000 characters'],
  'typed JSON': ['takes', () => ({ typed: { json: brackets } }), '200 levels'],
  'JSON input': [
    'takes',
    () => ({ json: { json: JSON.parse(brackets) } }),
    'The input is refused: it is nested more than 200 levels deep',
  ],
  'a list': ['takes', () => ({ typed: { list: '1\n'.repeat(2e6) } }), '100,000 items'],
  'a number': ['takes', () => ({ typed: { big: '1e999999999' } }), 'too many digits'],
  'a text file': ['text', () => file('a.txt', 'a', 400 * 2 ** 20), '256 MB'],
  'a row': ['table', () => file('a.csv', `a\n"${'x'.repeat(40 * 2 ** 20)}`), '16 MB'],
  'an unpacked xlsx': ['table', () => file('a.xlsx', bomb()), '2048 MB'],
  'pixels read': ['image', vast, '120 million'],
  'pixels shown': ['shows', vast, '250 megapixels'],
  'a nested result': ['deep', () => ({ typed: {} }), '500 levels'],
  outputs: ['many', () => ({ typed: {} }), '10,000 outputs'],
};

// Past either cap the run fails with another message.
test.for(Object.keys(cases))('%s past the limit: refused within 384 MB and a minute', async (name) => {
  const [tool, input, message] = cases[name];
  const run = await engine.execute({ toolId: await engine.idOf(tool), input: input(), origin: 'api', timeout: 60 });
  expect((run.error ?? run.issues[0])?.message).toContain(message);
});
