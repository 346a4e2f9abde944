import { gzipSync } from 'node:zlib';

/** Writes the resolution into a PNG that has none, so that other programs place it at the right size. */
export function withDpi(png: Buffer, dpi: number): Buffer {
  const dotsPerMetre = Math.round(dpi / 0.0254);
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9);
  chunk.write('pHYs', 4);
  chunk.writeUInt32BE(dotsPerMetre, 8);
  chunk.writeUInt32BE(dotsPerMetre, 12);
  chunk.writeUInt8(1, 16);
  // PNG uses the same checksum as gzip, which puts it 8 bytes from its end.
  const zipped = gzipSync(chunk.subarray(4, 17));
  chunk.writeUInt32BE(zipped.readUInt32LE(zipped.length - 8), 17);
  const endOfHeader = 33;
  return Buffer.concat([png.subarray(0, endOfHeader), chunk, png.subarray(endOfHeader)]);
}
