import { gzipSync } from 'node:zlib';
import type { Write } from '../system/content-writer';
import { bitmapOf, type Bitmap } from './bitmap';
import { inDots, type Drawing } from './marks';

/** For Windows, which has no way to print a PDF: a line for each page, holding a gzipped BMP in base 64. */
export function writePageBitmaps({ page, dpi, pages, folder }: Drawing, write: Write): void {
  const area = { x: 0, y: 0, width: Math.round(inDots(page.width, dpi)), height: Math.round(inDots(page.height, dpi)) };
  for (const marks of pages) write(`${gzipSync(bmpOf(bitmapOf(marks, area, folder), dpi)).toString('base64')}\n`);
}

function bmpOf({ width, height, bytes, bytesPerRow }: Bitmap, dpi: number): Buffer {
  const [start, stride, perMetre] = [62, Math.ceil(bytesPerRow / 4) * 4, Math.round(dpi / 0.0254)];
  const file = Buffer.alloc(start + stride * height);
  file.write('BM');
  const planesAndBits = 0x1_0001;
  const header = [
    file.length,
    0,
    start,
    40,
    width,
    height,
    planesAndBits,
    0,
    stride * height,
    perMetre,
    perMetre,
    2,
    2,
  ];
  const palette = [0xff_ffff, 0];
  [...header, ...palette].forEach((value, at) => file.writeUInt32LE(value, 2 + at * 4));
  for (let row = 0; row < height; row++)
    file.set(bytes.subarray(row * bytesPerRow, (row + 1) * bytesPerRow), start + (height - 1 - row) * stride);
  return file;
}
