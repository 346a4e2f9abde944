import { closeSync, openSync, readSync } from 'node:fs';

/** A file's bytes, a piece at a time. Each piece is valid only until the next is asked for. */
export function* piecesOf(path: string, pieceSize = 1024 * 1024): Generator<Buffer> {
  const descriptor = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(pieceSize);
    for (let size; (size = readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, size);
  } finally {
    closeSync(descriptor);
  }
}

/** Fewer bytes where the file ends first. */
export function readRange(path: string, start: number, length: number): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(length);
    return buffer.subarray(0, readSync(descriptor, buffer, 0, length, start));
  } finally {
    closeSync(descriptor);
  }
}
