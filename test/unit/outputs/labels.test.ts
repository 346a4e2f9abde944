import * as zxing from '@zxing/library';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import type { LabelContent } from '../../../electron/common/label-content';
import { drawJob, previewsOf, writePageBitmaps, writeZpl, type LabelJob } from '../../../electron/labels';
import { boundsOf } from '../../../electron/labels/bitmap';
import { output, type Label, type LabelOptions } from '../../../electron/sdk';
import { decodeZpl } from '../../support/label-printer';
import { inkOf, lacking, pageSizes, pageTexts, pdfTools, rasters } from '../../support/pdf-tools';
import { scanned, stretches, wordsIn, type Raster } from '../../support/pdf-tools';
import { decoded, fileWith, painted } from '../../support/sample-files';
import { seeded, stored } from './stored';

const roll = { width: 50, height: 25 };
const missingTools = lacking(...pdfTools);

/** As a run stores them. Outside a run, warnings go to the console. */
async function made(labels: Label[], options: Partial<LabelOptions> = {}) {
  const warned = vi.spyOn(console, 'error').mockImplementation(() => {});
  try {
    const { first, folder, read, files } = await stored(output.labels(labels, { stock: roll, ...options }));
    const job: LabelJob = { ...first, labels: JSON.parse(read(first.contents).toString()), folder };
    return { pdf: join(folder, first.file), job, files, warnings: warned.mock.calls.flat() as string[] };
  } finally {
    warned.mockRestore();
  }
}

function written(writer: typeof writeZpl, job: LabelJob) {
  let text = '';
  writer(drawJob(job), (part) => void (text += part));
  return text;
}

const blackShare = ({ greys }: Raster) => greys.filter((grey) => grey < 128).length / greys.length;

describe('the PDF, as poppler and zbar read it', () => {
  const withTools = (name: string, body: () => Promise<void>) =>
    test(name, ({ skip }) => (missingTools ? skip(missingTools) : body()));

  withTools('a roll has one page of the exact size for each label, and each label once', async () => {
    const { pdf, warnings } = await made(
      [1, 2, 3].map((n) => ({ code: { type: 'code128', text: `S${n}` }, lines: [`Part ${n}`, n * 10] })),
    );
    expect(pageSizes(pdf)).toEqual([1, 2, 3].map(() => [50, 25]));
    expect(pageTexts(pdf)).toEqual(['S1 Part 1 10', 'S2 Part 2 20', 'S3 Part 3 30']);
    expect(rasters(pdf, 203).map(scanned)).toEqual([['CODE-128:S1'], ['CODE-128:S2'], ['CODE-128:S3']]);
    expect(warnings).toEqual([]);
  });

  // From the label tables of LibreOffice, in millimetres: the page, the first label's corner, the pitch and the size.
  for (const [stock, page, corner, pitch, size, columns, rows] of [
    ['avery-5160', [215.9, 279.4], [4.78, 12.7], [69.85, 25.4], [66.68, 25.4], 3, 10],
    ['avery-5161', [215.9, 279.4], [3.96, 12.7], [106.36, 25.4], [101.6, 25.4], 2, 10],
    ['avery-5163', [215.9, 279.4], [3.96, 12.7], [106.36, 50.8], [101.6, 50.8], 2, 5],
    ['avery-5164', [215.9, 279.4], [3.96, 12.7], [106.36, 84.67], [101.6, 84.67], 2, 3],
    ['avery-5167', [215.9, 279.4], [7.14, 12.7], [52.4, 12.7], [44.45, 12.7], 4, 20],
    ['avery-l7160', [210, 297], [7.2, 15.15], [66.04, 38.1], [63.5, 38.1], 3, 7],
    ['avery-l7163', [210, 297], [4.67, 15.15], [101.6, 38.1], [99.06, 38.1], 2, 7],
    ['avery-l7165', [210, 297], [4.67, 13.04], [101.6, 67.73], [99.06, 67.73], 2, 4],
    ['avery-l7651', [210, 297], [4.67, 10.9], [40.64, 21.17], [38.1, 21.17], 5, 13],
    [
      { width: 60, height: 30, page: 'a4', columns: 2, rows: 4, left: 10, top: 20, gapX: 5, gapY: 3 },
      [210, 297],
      [10, 20],
      [65, 33],
      [60, 30],
      2,
      4,
    ],
  ] as const) {
    withTools(`${JSON.stringify(stock)}, started at 3, has each label in the middle of its place`, async () => {
      const perPage = columns * rows;
      // A caption is centred across its label, and a plain line down it.
      const numbers = Array.from({ length: perPage }, (_, at) => String(at + 1));
      const [across, down] = [
        await made(
          numbers.map((text) => ({ code: { type: 'code128', text } })),
          { stock, start: 3 },
        ),
        await made(
          numbers.map((text) => ({ lines: [{ text, size: 6 }] })),
          { stock, start: 3 },
        ),
      ].map(({ pdf }) => ({ sizes: pageSizes(pdf), words: wordsIn(pdf).sort((a, b) => +a.text - +b.text) }));
      expect(across.sizes).toEqual([page, page]);
      expect(across.words.map(({ text }) => text)).toEqual(numbers);
      for (const [at, { left, right, page }] of across.words.entries()) {
        const [position, { top, bottom }] = [(at + 2) % perPage, down.words[at]];
        expect(page).toBe(at + 2 < perPage ? 1 : 2);
        const middle = (axis: 0 | 1, steps: number) => corner[axis] + steps * pitch[axis] + size[axis] / 2;
        expect(Math.abs((left + right) / 2 - middle(0, position % columns))).toBeLessThan(0.1);
        expect(Math.abs((top + bottom) / 2 - middle(1, Math.floor(position / columns)))).toBeLessThan(0.1);
      }
    });
  }

  for (const [type, text, read, modules, quiet] of [
    ['code128', 'Job^065 ~7', 'CODE-128:Job^065 ~7', 145, 10],
    ['code39', 'JOB-42', 'CODE-39:JOB-42', 127, 10],
    ['ean13', '400638133393', 'EAN-13:4006381333931', 95, 11],
    ['gs1-128', '(01)09501101530003', 'CODE-128:0109501101530003', 134, 10],
    ['qr', 'Größe ^切削', 'QR-Code:Größe ^切削', 25, 4],
  ] as const) {
    withTools(`${type} scans from the PDF and from ZPL, in whole dots and with its quiet zone`, async () => {
      for (const dpi of [203, 300, 600]) {
        const { pdf, job, warnings } = await made([{ code: { type, text, caption: false } }], { dpi });
        expect(warnings).toEqual([]);
        const [[fromPdf], [fromZpl]] = [rasters(pdf, dpi), decodeZpl(written(writeZpl, job))];
        for (const raster of [fromPdf, fromZpl]) {
          expect(scanned(raster)).toEqual([read]);
          const { left, right, top, bottom } = inkOf(raster);
          const module = (right - left) / modules;
          const widths = stretches(raster, top + 1).slice(1, -1);
          expect([module, ...widths.map((width) => width / module)].filter((n) => !Number.isInteger(n))).toEqual([]);
          const margins = [left, raster.width - right, ...(type === 'qr' ? [top, raster.height - bottom] : [])];
          expect(Math.min(...margins)).toBeGreaterThanOrEqual(quiet * module);
        }
        expect(inkOf(fromZpl)).toEqual(inkOf(fromPdf));
      }
    });
  }

  withTools('bars are whole dots in every column of a sheet', async () => {
    const code = { type: 'code128', text: 'S1000', caption: false } as const;
    const [sheet] = rasters((await made([{ code }, { code }, { code }], { stock: 'avery-l7160' })).pdf, 300);
    const widths = stretches(sheet, inkOf(sheet).top + 1).filter((width) => width < 50);
    expect(new Set(widths)).toEqual(new Set([6, 12, 18, 24]));
  });

  // zbar does not read Data Matrix.
  withTools('a Data Matrix beside text scans', async () => {
    const { pdf } = await made([{ code: { type: 'datamatrix', text: 'JOB-0042' }, lines: ['Bracket'] }]);
    const [{ greys, width, height }] = rasters(pdf, 203);
    const source = new zxing.RGBLuminanceSource(new Uint8ClampedArray(greys), width, height).crop(0, 0, height, height);
    const bitmap = new zxing.BinaryBitmap(new zxing.HybridBinarizer(source));
    expect(new zxing.DataMatrixReader().decode(bitmap).getText()).toBe('JOB-0042');
  });

  withTools('Latin, Greek and Cyrillic are drawn, and any other letter is a box and a warning', async () => {
    const lines = ['Łódź Größe İş Nguyễn', 'Ελληνικά ᾧ', 'Привет Їжак Қазақ', '€ ± µ ° № ½'];
    const { pdf, warnings } = await made([
      { lines },
      { lines: ['Cafe\u0301\tso\u00adft ⌀8 ＡＢ'] },
      { lines: ['M6 切 בו'] },
      { lines: [{ text: '🙂 a\x1db', bold: true }] },
    ]);
    expect(pageTexts(pdf)).toEqual([lines.join(' '), 'Café soft Ø8 AB', 'M6 □ □□', '□ a□b']);
    expect(warnings).toEqual([
      '2 labels (3, 4): These characters cannot be drawn, and are printed as boxes: 切, ב, ו, 🙂, U+001D',
    ]);
  });

  withTools('long text is made smaller and wrapped, and only then cut off, with a warning', async () => {
    const [long, unbroken] = ['A bracket for the left side of the large frame, anodised', 'x'.repeat(150)];
    const { pdf, warnings } = await made([{ lines: [long] }, { lines: [unbroken] }, { lines: [long.repeat(20)] }, {}]);
    const [first, second, third] = pageTexts(pdf);
    expect([first, second.replaceAll(' ', ''), third.at(-1)]).toEqual([long, unbroken, '…']);
    expect(
      wordsIn(pdf).filter(({ left, right, top, bottom }) => left < 1 || right > 49 || top < 1 || bottom > 24),
    ).toEqual([]);
    expect(warnings).toEqual(['Label 3: The text does not fit, and is cut off.', 'Label 4: There is nothing on it.']);
  });

  withTools('an image keeps its shape, is stored and embedded once, and stays visible when it is pale', async () => {
    const png = painted(40, 40, () => [200, 200, 200]).pngSync();
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><circle cx="10" cy="10" r="10"/></svg>';
    const { pdf, job, files } = await made([
      { image: png },
      { image: { path: fileWith(png, 'a.png') } },
      { image: svg },
    ]);
    expect(files().filter((name) => name.endsWith('.png'))).toHaveLength(2);
    expect(readFileSync(pdf, 'latin1').match(/\/Subtype \/Image/g)).toHaveLength(2);
    const [pale, , circle] = decodeZpl(written(writeZpl, job));
    for (const raster of [circle, rasters(pdf, 203)[2]]) {
      const { left, right, top, bottom } = inkOf(raster);
      expect(Math.abs(right - left - (bottom - top))).toBeLessThanOrEqual(1);
      expect((blackShare(raster) * raster.greys.length) / (right - left) ** 2).toBeCloseTo(Math.PI / 4, 1);
    }
    expect(blackShare(pale)).toBeGreaterThan(0.05);
    expect(execFileSync('pdffonts', [(await made([{ lines: ['a'] }])).pdf]).toString()).toMatch(
      /Arimo\S+ .* yes yes yes/,
    );
  });

  test.for(['No Such Font', 'DejaVu Sans'])('text of an SVG in %s is drawn, or is a warning', async (font) => {
    const svg = (text: string) =>
      `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="80"><title>Sign</title><circle r="9"/>${text}</svg>`;
    const text = `<text y="60" font-size="36" font-family="${font}">\n<tspan>FRAGILE</tspan></text>`;
    const [plain, lettered] = [await made([{ image: svg('') }]), await made([{ image: svg(text) }])];
    const isDrawn = written(writeZpl, plain.job) !== written(writeZpl, lettered.job);
    expect(plain.warnings).toEqual([]);
    expect(lettered.warnings).toEqual(isDrawn ? [] : [expect.stringContaining('lacks its font')]);
  });

  withTools('letters that are sent as dots, and the pages for Windows, look as they do in the PDF', async () => {
    const { pdf, job } = await made([{ code: { type: 'qr', text: 'W1' }, lines: ['Привет', 'Ελλάδα 80'] }], {
      dpi: 600,
    });
    const [reference] = rasters(pdf, 600);
    const bmp = gunzipSync(Buffer.from(written(writePageBitmaps, job).trim(), 'base64'));
    const { Transformer } = await import('@napi-rs/image');
    const forWindows = decoded(new Transformer(bmp).pngSync()) as unknown as Raster;
    for (const raster of [decodeZpl(written(writeZpl, job))[0], forWindows]) {
      const isBlack = ({ greys, width }: Raster, at: number) =>
        greys[Math.floor(at / raster.width) * width + (at % raster.width)] < 128;
      const differing = raster.greys.filter((_, at) => isBlack(raster, at) !== isBlack(reference, at)).length;
      expect(differing / raster.greys.length).toBeLessThan(blackShare(reference) / 10);
      expect(scanned(raster)).toEqual(['QR-Code:W1']);
    }
  });
});

test('whatever is on a label stays within it, clear of the code, and is all there unless a warning says so', () => {
  const word = fc.string({ unit: fc.constantFrom(...'WiЖjÅΩ.8'), minLength: 1, maxLength: 25 });
  const line = fc.record({
    text: fc.array(word, { minLength: 1, maxLength: 8 }).map((words) => words.join(' ')),
    bold: fc.boolean(),
    size: fc.option(fc.integer({ min: 3, max: 80 }), { nil: undefined }),
  });
  const side = fc.integer({ min: 12, max: 150 });
  const type = fc.constantFrom(undefined, 'datamatrix' as const, 'code128' as const);
  fc.assert(
    fc.property(fc.array(line, { minLength: 1, maxLength: 5 }), type, side, side, (lines, type, width, height) => {
      const labels: LabelContent[] = [{ lines, code: type && { type, text: '12', caption: false } }];
      const drawing = drawJob({ labels, stock: { width, height }, start: 1, dpi: 254, folder: '' });
      const [marks] = [...drawing.pages];
      const boxes = marks.map(boundsOf);
      for (const { x, y, ...size } of boxes)
        expect(Math.min(x, y, width * 10 - x - size.width, height * 10 - y - size.height)).toBeGreaterThan(0);
      if (marks[0]?.kind === 'boxes') {
        const [code, ...texts] = boxes;
        const quiet = type === 'datamatrix' ? (code.width / 10) * 2 : 1;
        // A j reaches a little to the left of where its line starts.
        for (const { x, y } of texts)
          expect(Math.max(x - code.x - code.width, y - code.y - code.height)).toBeGreaterThanOrEqual(quiet / 2);
      }
      const joined = (parts: { text: string }[]) => parts.map(({ text }) => text.replaceAll(' ', '')).join('');
      const isWhole = joined(marks.filter((mark) => mark.kind === 'text')) === joined(lines);
      expect(drawing.warnings().some((warning) => warning.includes('cut off'))).toBe(!isWhole);
    }),
    seeded,
  );
});

test('in ZPL, text is text and never a command, and what the printer’s font may lack is sent as dots', async () => {
  const lines = ['^XZ~JA_5E', 'Größe 5°'];
  const { job } = await made([{ lines }, { lines: ['Łódź'] }, { lines: ['C:\\new'] }]);
  const zpl = written(writeZpl, job);
  const labels = decodeZpl(zpl);
  expect(labels.map(({ texts }) => texts)).toEqual([lines, [], []]);
  expect(labels.map((label) => blackShare(label) > 0)).toEqual([false, true, true]);
  expect(zpl).toMatch(/^[\n -}]+$/);
});

test('a graphic that is larger than one ZPL field is split', async () => {
  const { job } = await made([{ image: painted(4, 4, () => [0, 0, 0]).pngSync() }], {
    stock: { width: 100, height: 100 },
  });
  const [label] = decodeZpl(written(writeZpl, { ...job, dpi: 300 }));
  const { left, right, top, bottom } = inkOf(label);
  expect([right - left, bottom - top, Math.round(blackShare(label) * label.greys.length)]).toEqual([
    1133,
    1133,
    1133 ** 2,
  ]);
});

test('a preview draws only the pages that are asked for', async () => {
  const { job } = await made([{ lines: ['one'] }, { lines: ['two', '<b>'] }, { lines: ['three'] }]);
  const pages = previewsOf(drawJob(job, { from: 1, to: 2 }));
  expect(pages.map(({ text }) => text)).toEqual(['two <b>']);
  expect(pages[0].svg).not.toContain('<b>');
});

test('every label whose code cannot be drawn is named', async () => {
  const codes = [
    ['ean13', '4006381333932'],
    ['ean13', '4006381333931'],
    ['ean13', '4006381333931 12'],
    ['code128', 'é'],
    ['code39', 'job'],
    ['gs1-128', '(01)09501101530004'],
    ['qr', ''],
    ['code128', 'x'.repeat(70)],
  ] as const;
  const error = await made(codes.map(([type, text]) => ({ code: { type, text } }))).catch(String);
  expect(String(error).split('\n')).toEqual([
    'Error: Label 1, "4006381333932": The check digit is wrong. Look for a typing mistake.',
    'Label 3, "4006381333931 12": EAN-13 needs 13 digits, or 12 without the check digit.',
    'Label 4, "é": Code 128 holds only A to Z, digits and plain signs. For other letters, use a QR code.',
    'Label 5, "job": Code 39 holds only capital letters, digits, spaces and - . $ / + %',
    expect.stringMatching(/^Label 6, .*GS1-128 cannot hold this text: .*checksum/),
    'Label 7: The code has no text.',
    'Label 8: This Code 128 needs at least 104 mm at 203 DPI. Use a larger label or a shorter text.',
  ]);
  await expect(made([{ image: Buffer.from('no image') }])).rejects.toThrow(/^Label 1: The image .* not a readable/);
  expect((await made([{ code: { type: 'code128', text: 'x'.repeat(20) } }])).warnings).toEqual([
    'Label 1: The code is very fine, and may not scan. Use a larger label or a shorter text.',
  ]);
});

test.each<[unknown, unknown, string]>([
  [[], {}, 'There are no labels'],
  ['text', {}, 'needs a list of labels'],
  [[{ line: ['a'] }], {}, 'has "line" in label 1'],
  [[{ lines: 'a' }], {}, 'the lines of label 1 as a list'],
  [[{}, { lines: [undefined] }], {}, 'has undefined among the lines of label 2'],
  [[{ lines: [NaN] }], {}, 'has NaN among the lines'],
  [[{ code: { type: 'upc', text: '1' } }], {}, 'needs a code type for label 1'],
  [[{ code: { type: 'qr', text: 7 } }], {}, 'the code of label 1 as text'],
  [[{ image: 'logo.png' }], {}, 'or { path }'],
  [Array.from({ length: 10_001 }, () => ({})), {}, 'up to 10,000 labels'],
  [[{}], { stock: 'avery-1' }, 'knows no sheet "avery-1"'],
  [[{}], { stock: { width: 2, height: 1 } }, 'from 5 to 1000 mm'],
  [[{}], { stock: { ...roll, cols: 3 } }, 'has "cols" in its stock'],
  [[{}], { stock: { ...roll, columns: 3, rows: 3 } }, 'needs the page of a sheet'],
  [[{}], { stock: { ...roll, page: 'a4', columns: 5, rows: 3 } }, '5 columns that do not fit a page 210 mm wide'],
  [[{}], { stock: { ...roll, page: 'a4', columns: 4, rows: 11, top: 30 } }, '11 rows that do not fit'],
  [[{}], { start: 2 }, 'a start only for a sheet'],
  [[{}], { stock: 'avery-5160', start: 31 }, 'a start from 1 to 30'],
  [[{}], { printer: '' }, 'the name of a role'],
  [[{}], { copies: 2 }, 'has "copies" in its options'],
])('a wrong call is refused at its line: %#', (labels, options, message) => {
  expect(() => output.labels(labels as Label[], { stock: roll, ...(options as object) })).toThrow(message);
});
