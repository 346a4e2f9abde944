import fc from 'fast-check';
import iconv from 'iconv-lite';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { readImage, readTable, readText } from 'toolcrib/files';
import { expect, test } from 'vitest';
import { readError } from '../../../electron/system/file-start';
import { maxImageBytes, maxTextBytes } from '../../../electron/system/read-limits';
import { tempFolder } from '../../support/folders';
import { fileWith, painted, pdf } from '../../support/sample-files';

async function read(content: string | Uint8Array, options = {}) {
  const notes: string[] = [];
  return { text: await readText(fileWith(content), { ...options, onNote: (note) => notes.push(note) }), notes };
}

test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])('reads %s with a mark', async (encoding) => {
  const text = 'Größe\r\n切削 🔧\n';
  expect((await read(iconv.encode(text, encoding, { addBOM: true }))).text).toBe(text);
});

test.each(['utf-16le', 'utf-16be'])('reads %s without a mark', async (encoding) => {
  expect((await read(iconv.encode('a,b\nGröße,2\n', encoding))).text).toBe('a,b\nGröße,2\n');
});

test.each([
  ['windows-1252', 'Müller;Größe;12 €'],
  ['windows-1252', 'café'],
  ['windows-1252', 'name\nJosé Muñoz\nFrançois\nSøren\nBjörk'],
  ['windows-1252', 'It’s “fine” – 20 °C, ½ inch, Ø12, 5 µm, 3 m²'],
  ['windows-1252', 'São Paulo, informações, não'],
  ['windows-1250', 'Zażółć gęślą jaźń, Łódź'],
  ['windows-1250', 'Příliš žluťoučký kůň úpěl'],
  ['windows-1252', 'Þórður Guðmundsson, Reykjavík'],
  ['windows-1254', 'İstanbul, Şişli, Ağrı, çalışma'],
  ['windows-1251', 'Деталь;Количество\nКронштейн;12\nБоковая панель;4'],
  ['windows-1251', 'name,city\nЛена,Пенза'],
  ['windows-1251', 'id,name\n1,Нина'],
  ['euc-kr', 'name\n김철수'],
  ['gb18030', 'name\n张伟\n王芳'],
  ['gb18030', 'name\n李明\n陈建国'],
  ['gb18030', 'name\n嫁豪酚贷嫁豪酚贷嫁豪酚'],
  ['koi8-r', 'Деталь;Количество\nКронштейн;12\nБоковая панель;4'],
  ['windows-1253', 'όνομα,πόλη\nΓιώργος,Θεσσαλονίκη\nΕλένη,Ηράκλειο'],
  ['shift_jis', '部品,数量\nブラケット,12\n側面のパネル,4'],
  ['gb18030', '名称,数量\n我们的产品,12\n中国上海,4'],
  ['euc-kr', '이름,수량\n대한민국 서울,12\n부품의 가격,4'],
  ['macintosh', 'Müller;Größe;Zürich;Käse'],
  ['cp850', 'Müller;Größe;Zürich;Käse'],
])('guesses %s in %j, and says that it guessed', async (encoding, text) => {
  expect(await read(iconv.encode(text, encoding))).toEqual({ text, notes: [expect.stringContaining('not UTF-8')] });
});

test('an encoding that is given or declared wins over the guess', async () => {
  expect(await read(iconv.encode('Łuk', 'cp852'), { encoding: 'cp852' })).toEqual({ text: 'Łuk', notes: [] });
  const xml = '<?xml version="1.0" encoding="ISO-8859-15"?><a>€</a>';
  expect((await read(iconv.encode(xml, 'iso-8859-15'))).text).toBe(xml);
  expect((await read(iconv.encode('é!', 'latin1'), { encoding: 'utf-8' })).notes[0]).toContain('not valid utf-8');
  await expect(read('a', { encoding: 'klingon' })).rejects.toThrow('"klingon" is not a known encoding');
});

test('finds a legacy letter far down a file, and reads a file that mixes encodings word by word', async () => {
  const long = `${'plain line\n'.repeat(200_000)}Müller\n`;
  expect((await read(iconv.encode(long, 'latin1'))).text === long).toBe(true);
  const mixed = await read(Buffer.concat([Buffer.from('Größe, '), iconv.encode('Müller\n', 'latin1')]));
  expect(mixed).toEqual({ text: 'Größe, Müller\n', notes: [expect.stringContaining('Some words are not UTF-8')] });
});

test('no character is damaged where one piece of a file ends and the next begins', async () => {
  const unit = fc.string({ unit: fc.constantFrom('a', 'é', '切', '🔧', '\n', '\r', ' '), minLength: 1 });
  await fc.assert(
    fc.asyncProperty(unit, fc.constantFrom('utf-8', 'utf-16le', 'utf-16be'), async (part, encoding) => {
      const text = part.repeat(140_000 / part.length);
      return (await read(iconv.encode(text, encoding, { addBOM: true }))).text === text;
    }),
    { seed: 5, numRuns: 40 },
  );
});

test.each([readText, readTable, readImage])('%o words a missing or empty file and a folder plainly', async (reader) => {
  await expect(reader(join(tempFolder(), 'gone.csv'))).rejects.toThrow(
    '"gone.csv" could not be read: it does not exist.',
  );
  await expect(reader(tempFolder())).rejects.toThrow('is a folder, not a file.');
  await expect(reader(fileWith(''))).rejects.toThrow('"file.csv" is empty.');
});

test('the error that Windows gives for a file open in Excel says what to do', () => {
  expect(readError('jobs.xlsx', { code: 'EBUSY', syscall: 'open' })).toMatchObject({
    message: '"jobs.xlsx" could not be read: another program is using it. Close it there and try again.',
  });
});

test('zero bytes that pad a text are left out, with a note', async () => {
  expect(await read('part,code\nshelf\0\0,7\n')).toEqual({
    text: 'part,code\nshelf,7\n',
    notes: [expect.stringContaining('Zero bytes')],
  });
});

test('refuses what is not text, and allows an empty file on request', async () => {
  await expect(read(pdf([{}]))).rejects.toThrow('is a PDF, not a text file.');
  await expect(read(Buffer.from([1, 0, 0, 0, 200, 7]))).rejects.toThrow('holds binary data');
  expect((await read('\ufeff', { allowEmpty: true })).text).toBe('');
});

test('refuses a text or an image past its limit without reading it', async () => {
  const path = fileWith('text');
  truncateSync(path, Math.max(maxTextBytes, maxImageBytes) + 1);
  await expect(readText(path)).rejects.toThrow('the limit is 256 MB');
  await expect(readImage(path)).rejects.toThrow('the limit is 256 MB');
});

test('readImage goes by the content, and refuses too many pixels from the header alone', async () => {
  const png = painted(3, 2, () => [0, 0, 0]).pngSync();
  expect(await readImage(fileWith(png, 'a.jpg'))).toEqual({ bytes: png, format: 'png', width: 3, height: 2 });
  png.writeUInt32BE(60_000, 16);
  png.writeUInt32BE(60_000, 20);
  await expect(readImage(fileWith(png))).rejects.toThrow('has 60000 × 60000 pixels, and the limit is 120 million.');
  await expect(readImage(fileWith('a,b'))).rejects.toThrow('is not an image');
});
