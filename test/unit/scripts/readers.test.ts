import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readFolderSettings } from '../../../electron/engine/catalog/folder-settings';
import { isOnRemoteMount, isSharePath } from '../../../electron/engine/catalog/network-share';
import { decodeSource } from '../../../electron/system/source-text';
import { parseDoc } from '../../../electron/runner/load/plain/jsdoc';
import { parseDocType } from '../../../electron/runner/load/plain/jsdoc-types';
import { tempFolder } from '../../support/folders';

const seeded = { seed: 20261, numRuns: 300 };
const settingsOf = (content: string | Buffer) => readFolderSettings(tempFolder({ 'toolcrib.json': content }));

test('a source reads the same in every Unicode encoding', () => {
  const encodings = fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be');
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), encodings, fc.boolean(), (rest, encoding, addBOM) => {
      expect(decodeSource(iconv.encode(`//${rest}`, encoding, { addBOM }))).toEqual({
        text: `//${rest}`,
        guessed: false,
      });
    }),
    seeded,
  );
});

test('JSDoc gives back what was written, however it is laid out', () => {
  const words = fc.stringMatching(/^[a-z]{1,8}( [a-z]{1,8}){0,3}$/);
  fc.assert(
    fc.property(
      words,
      words,
      fc.integer(),
      fc.constantFrom('\n * ', '\r\n\t*\t', '\n', ' ', '\n\u00a0*\u00a0'),
      (text, help, min, gap) => {
        expect(
          parseDoc({ value: ['*', text, `@param {{ a: 1 }} [n=[2]] - ${help}`, `@min ${min}`, '@group G'].join(gap) }),
        ).toMatchObject({
          text,
          tags: [
            { key: 'n', type: '{ a: 1 }', fallback: '[2]', text: help, tags: [{ name: 'min', text: String(min) }] },
            { name: 'group', text: 'G' },
          ],
        });
      },
    ),
    seeded,
  );
});

test('no comment makes the JSDoc readers throw', () => {
  const pieces = fc.constantFrom(
    '@param',
    '@typedef',
    '@min',
    '@',
    '{',
    '}',
    '[',
    ']',
    '=',
    '*',
    '?',
    '...',
    '<',
    '.',
    ' ',
    '\n',
    'a',
    '"',
  );
  fc.assert(
    fc.property(fc.string({ unit: pieces, maxLength: 30 }), (value) => {
      expect(() => [parseDoc({ value }), parseDocType(value)]).not.toThrow();
    }),
    seeded,
  );
});

test('toolcrib.json is read as people save it', async () => {
  const text = '// Ours\r\n{ "title": " Größe ", "locale": "de_DE.UTF-8", "id": null, }';
  for (const encoding of ['utf-8', 'utf-16le', 'windows-1252']) {
    expect(await settingsOf(iconv.encode(text, encoding, { addBOM: true }))).toMatchObject({
      values: { title: 'Größe', locale: 'de-DE' },
    });
  }
});

test.each([
  ['{\n"title": "a"\n"id": "b" }', 3, 'not valid JSON: comma expected'],
  ['', 1, 'must hold an object'],
  [iconv.encode('{ "title": "车间" }', 'gbk'), null, 'Save it as UTF-8'],
  ['[]', 1, 'must hold an object'],
  ['{\n"titel": "a" }', 2, '"titel" is not a setting'],
  ['{ "id": 7 }', 1, '"id" must be text'],
  ['{ "id": "a",\n"id": "b" }', 2, '"id" is set twice'],
  ['{ "locale": "Deutsch" }', 1, 'not a known locale'],
])('toolcrib.json %j is a problem', async (text, line, message) => {
  expect((await settingsOf(text)).problems).toEqual([
    { file: 'toolcrib.json', line, message: expect.stringContaining(message) },
  ]);
});

test('a share is told from a local disk', () => {
  const linux =
    '/dev/sda1 / ext4 rw 0 0\n//nas/a /mnt/job\\040files cifs rw 0 0\n/dev/sdb /mnt/job\\040files/usb vfat rw 0 0';
  const mac = '/dev/disk3s1 on / (apfs, local)\n//ada@nas/a on /Volumes/Job files (smbfs, nodev)';
  const paths = ['/mnt/job files', '/mnt/job files/a', '/mnt/job files 2', '/mnt/job files/usb/a'];
  expect(paths.map((path) => isOnRemoteMount(path, linux))).toEqual([true, true, false, false]);
  expect(['/Volumes/Job files/a', '/Users/ada'].map((path) => isOnRemoteMount(path, mac))).toEqual([true, false]);
  expect(['\\\\nas\\a', '\\\\?\\UNC\\nas\\a', '\\\\?\\C:\\a', 'C:\\a'].map(isSharePath)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
