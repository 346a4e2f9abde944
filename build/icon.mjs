// Every form of the icon is made from one SVG. Windows' and macOS' formats are both a list of PNGs.
import { Transformer } from '@napi-rs/image';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './commands.mjs';

const iconSource = join(root, 'build/icons/icon.svg');

/**
 * @param {number} size in pixels
 * @param {number} [margin] around the drawing, in its own units, of which it is 64 wide
 * @returns {Buffer}
 */
export function iconPng(size, margin = 0) {
  const viewBox = [-margin, -margin, 64 + 2 * margin, 64 + 2 * margin].join(' ');
  const svg = readFileSync(iconSource, 'utf8').replace(/viewBox="[^"]*"/, `viewBox="${viewBox}"`);
  return Transformer.fromSvg(svg).resize(size, size).pngSync();
}

export function iconIco() {
  const images = [16, 24, 32, 48, 64, 128, 256].map((size) => ({ size, png: iconPng(size) }));
  const index = Buffer.alloc(6 + 16 * images.length);
  index.writeUInt16LE(1, 2);
  index.writeUInt16LE(images.length, 4);
  let offset = index.length;
  for (const [number, { size, png }] of images.entries()) {
    const entry = index.subarray(6 + 16 * number);
    // Width and height take one byte each, in which 0 means 256; then one plane, of 32 bits a pixel.
    entry.set([size % 256, size % 256, 0, 0, 1, 0, 32, 0]);
    entry.writeUInt32LE(png.length, 8);
    entry.writeUInt32LE(offset, 12);
    offset += png.length;
  }
  return Buffer.concat([index, ...images.map(({ png }) => png)]);
}

export function iconIcns() {
  const sizes = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic13: 256, ic09: 512, ic14: 512, ic10: 1024 };
  // The Dock's icons leave a tenth of their square free on each side.
  const images = Object.entries(sizes).map(([type, size]) => icnsBlock(type, iconPng(size, 5)));
  return icnsBlock('icns', Buffer.concat(images));
}

/**
 * @param {string} type
 * @param {Buffer} content
 */
function icnsBlock(type, content) {
  const head = Buffer.alloc(8);
  head.write(type);
  head.writeUInt32BE(head.length + content.length, 4);
  return Buffer.concat([head, content]);
}
