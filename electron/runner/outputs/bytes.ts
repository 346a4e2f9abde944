import { types } from 'node:util';
import { imageExtension } from './image-facts';

/** Without copying. Typed arrays of wider numbers are lists, not bytes. */
export function bytesOf(value: unknown): Buffer | undefined {
  if (types.isAnyArrayBuffer(value)) return Buffer.from(value);
  if (!types.isUint8Array(value) && !types.isDataView(value)) return undefined;
  return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
}

export function isImage(value: unknown): boolean {
  const bytes = bytesOf(value);
  return bytes !== undefined && imageExtension(bytes) !== undefined;
}

export function nameForBytes(start: Buffer): string {
  return start.toString('latin1', 0, 5) === '%PDF-' ? 'result.pdf' : 'result.bin';
}

/** Unless it is `whole`, `start` may end inside a character. */
export function looksLikeText(start: Buffer, { whole = false } = {}): boolean {
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(start, { stream: !whole });
    return !text.includes('\0') && !text.startsWith('%PDF-');
  } catch {
    return false;
  }
}
