import { describe, expect, test } from 'vitest';
import { markdownToHtml } from '../../scripts-examples/documents/markdown-to-html';
import { pdfText } from '../../scripts-examples/documents/pdf-text';
import { prepareEngraving } from '../../scripts-examples/workshop/engraving';
import { outputsOf, textFrom } from '../support/returned';
import { decoded } from '../support/sample-files';
import { absent, expectations, sample, sampleJson } from './samples';

describe.skipIf(absent)('public PDFs', () => {
  test.each(expectations('pdf'))('%s', async (name, { password, page1Phrase, pagesWithoutText }) => {
    const [text, notice] = await outputsOf(pdfText({ file: sample(`pdf/${name}`), password }));
    if (page1Phrase) expect(text!.text.replace(/\s+/g, ' ')).toContain(page1Phrase);
    else expect(text!.text).toBe('');
    expect(notice?.text.match(/\d+(?= looks scanned)/g).map(Number) ?? []).toEqual(pagesWithoutText);
  });

  test('page ranges and passwords', async () => {
    const text = await textFrom(pdfText({ file: sample('pdf/pdflatex-4-pages.pdf'), pages: '2-3' }));
    expect(text.match(/^\d$/gm)).toEqual(['2', '3']);
    const file = sample('pdf/libreoffice-writer-password.pdf');
    await expect(pdfText({ file })).rejects.toThrow('is protected. Enter its password.');
    await expect(pdfText({ file, password: 'wrong' })).rejects.toThrow('does not open with that password.');
  });
});

describe.skipIf(absent)('public images', () => {
  async function grey(name: string) {
    const [, after] = await outputsOf(
      prepareEngraving({ file: sample(`images/${name}`), width: 30, dpi: 254, style: 'Greyscale' }),
    );
    return decoded(after!.data);
  }
  const mean = (values: ArrayLike<number>) => Array.from(values).reduce((sum, value) => sum + value) / values.length;

  test.each(expectations('images'))('%s keeps its shape and its tones', async (name, expected) => {
    const { width, height, greys, at } = await grey(name);
    expect([width, height]).toEqual([300, Math.round((300 * expected.displayedHeight) / expected.displayedWidth)]);
    expect(mean(greys.map((value) => Number(value > 20 && value < 235)))).toBeGreaterThan(0.1);
    if (expected.hasTransparentPixels) expect(at(0, 150)[0]).toBeGreaterThan(250);
  });

  test.each([
    ['Landscape_6.jpg', 'Landscape_1.jpg'],
    ['baiona_cmyk.jpg', 'baiona_alpha.png'],
  ])('%s comes out like %s', async (name, reference) => {
    const [{ greys }, expected] = await Promise.all([grey(name), grey(reference)]);
    expect(mean(greys.map((value, at) => Math.abs(value - expected.greys[at]!)))).toBeLessThan(8);
  });
});

test.skipIf(absent)('Markdown has the score on the GFM spec that the docs state', async () => {
  // The order of attributes and the way a void element ends mean nothing in HTML.
  const normal = (html: string) =>
    html
      .trim()
      .replace(/<input ([^>]*?)\s*\/?>/g, (_, attributes) => `<input ${attributes.split(' ').sort().join(' ')}>`);
  const examples = sampleJson('gfm-spec/examples.json');
  const different = [];
  for (const { example, markdown, html } of examples)
    if (normal(await textFrom(markdownToHtml({ text: markdown }))) !== normal(html)) different.push(example);
  // These core examples assume that GitHub's tag filter and its links without brackets are off.
  const [filtered, linked] = [
    [140, 141, 145, 147],
    [610, 616, 619, 620],
  ];
  // As on GitHub today, ftp:// is no link, and comments follow the rule of CommonMark 0.31.
  const newer = [628, 645, 646];
  expect([examples.length, different]).toEqual([673, [...filtered, ...linked, ...newer]]);
});
