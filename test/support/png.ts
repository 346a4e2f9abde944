import { deflateSync, gzipSync } from 'node:zlib';

function chunk(type: string, data: Buffer) {
  const body = Buffer.concat([Buffer.from(type), data]);
  // The trailer of a gzip stream holds the checksum that PNG uses too.
  const gzip = gzipSync(body);
  return Buffer.concat([numbers(data.length), body, numbers(gzip.readUInt32LE(gzip.length - 8))]);
}

function numbers(...values: number[]) {
  const bytes = Buffer.alloc(values.length * 4);
  values.forEach((value, at) => bytes.writeUInt32BE(value, at * 4));
  return bytes;
}

/** A black PNG. With `headerOnly` it states a size that it has no pixels for. */
export function png(width: number, height: number, { dpi = 0, headerOnly = false } = {}) {
  const perMetre = Math.round(dpi / 0.0254);
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.concat([numbers(width, height), Buffer.from([8, 0, 0, 0, 0])])),
    ...(dpi ? [chunk('pHYs', Buffer.concat([numbers(perMetre, perMetre), Buffer.from([1])]))] : []),
    chunk('IDAT', deflateSync(Buffer.alloc(headerOnly ? 1 : (width + 1) * height))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}
