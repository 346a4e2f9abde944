import fc from 'fast-check';
import { truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decodeBase64, encodeBase64 } from '../../scripts-examples/documents/base64';
import { markdownToHtml } from '../../scripts-examples/documents/markdown-to-html';
import { pdfText } from '../../scripts-examples/documents/pdf-text';
import { outputsOf, textFrom } from '../support/returned';
import { fileWith, painted, pdf } from '../support/sample-files';

describe('Text from a PDF', () => {
  const pages = [{ text: 'One\nline two' }, { picture: true }, { text: 'Three' }, {}, { text: '5', picture: true }];
  const file = fileWith(pdf(pages), 'manual.pdf');

  test('gives the text first, then says which pages are pictures or empty', async () => {
    expect((await outputsOf(pdfText({ file }))).map(({ text }) => text)).toEqual([
      'One\nline two\n\nThree\n\n5',
      'Pages 2, 5 look scanned. Text in a picture needs OCR software.\nPage 4 has no text.',
    ]);
  });

  test.each([
    ['3', 'Three'],
    ['3-', 'Three\n\n5'],
    ['3, 1 – 3', 'Three\n\nOne\nline two'],
  ])('reads the pages %s', async (pages, text) => expect(await textFrom(pdfText({ file, pages }))).toBe(text));

  test.each([
    ['6', 'There is no page 6: the last page is 5.'],
    ['0', 'There is no page 0'],
    ['3-1', 'run backwards'],
    ['first', 'Write the pages like this'],
  ])('refuses the pages %s', (pages, message) => expect(pdfText({ file, pages })).rejects.toThrow(message));

  test.each(['', 'a,b'])('refuses a file that holds %j', (content) =>
    expect(pdfText({ file: fileWith(content, 'a.pdf') })).rejects.toThrow('"a.pdf" is not a PDF'),
  );
});

describe('Markdown to HTML', () => {
  test('knows tables, task lists, strikethrough and bare links', async () => {
    const html = await textFrom(markdownToHtml({ text: '| a |\n| - |\n| ~~b~~ |\n\n- [x] www.example.com' }));
    for (const part of ['<td><del>b</del></td>', 'checked=""', '<a href="http://www.example.com">'])
      expect(html).toContain(part);
    expect(html).not.toContain('<html');
  });

  test('titles a full page after its first heading', async () => {
    const [html] = await outputsOf(
      markdownToHtml({ file: fileWith('\ufeff# Cut *&* bend', 'notes.md'), fullPage: true }),
    );
    expect(html!.name).toBe('notes.html');
    expect(html!.text).toMatch(/^<!doctype html>.*<title>Cut &amp; bend<\/title>.*<h1>Cut <em>/s);
  });

  test('can turn HTML and script links into plain text', async () => {
    const text = '<b>a</b> [b](javascript:go)';
    expect(await textFrom(markdownToHtml({ text }))).toContain('<b>a</b>');
    expect(await textFrom(markdownToHtml({ text, keepHtml: false }))).toBe(
      '<p>&lt;b&gt;a&lt;/b&gt; <a href="">b</a></p>',
    );
  });
});

describe('Base64', () => {
  test('encodes text as UTF-8, and decodes wrapped lines and data addresses', async () => {
    expect(await textFrom(encodeBase64({ text: 'Größe?>' }))).toBe('R3LDtsOfZT8+');
    expect(await textFrom(encodeBase64({ text: 'Größe?>.', urlSafe: true }))).toBe('R3LDtsOfZT8-Lg');
    expect(await textFrom(decodeBase64({ text: 'data:text/plain;base64,R3LD\r\ntsOfZT8-Lg==\n' }))).toBe('Größe?>.');
  });

  test('any file comes back byte for byte', async () => {
    await fc.assert(
      fc.asyncProperty(fc.uint8Array({ minLength: 1 }), fc.boolean(), async (bytes, urlSafe) => {
        const text = await textFrom(encodeBase64({ file: fileWith(bytes), urlSafe }));
        expect(await decodeBase64({ text, fileName: 'a' })).toMatchObject({ name: 'a', data: Buffer.from(bytes) });
      }),
      { seed: 5 },
    );
  });

  test.each([
    [painted(1, 1, () => [0]).pngSync(), 'image', 'decoded.png'],
    [pdf([{}]), 'file', 'decoded.pdf'],
    [Buffer.from([255, 0]), 'file', 'decoded.bin'],
  ])('recognises result %#', async (data, kind, name) =>
    expect(await decodeBase64({ text: data.toString('base64') })).toMatchObject({ kind, name, data }),
  );

  test('refuses damaged input and a file past the limit', async () => {
    await expect(decodeBase64({ text: 'QU*D' })).rejects.toThrow('character 3 is "*"');
    await expect(decodeBase64({ text: 'QUJDR' })).rejects.toThrow('incomplete');
    const file = fileWith('');
    truncateSync(file, 128 * 1024 ** 2 + 1);
    await expect(encodeBase64({ file })).rejects.toThrow('the limit is 128 MB');
  });
});
