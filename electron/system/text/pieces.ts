import { open } from 'node:fs/promises';
import { readError, type FileStart } from '../file-start';
import { createDecoder, type TextNotes } from './decoder';

export interface TextPiece {
  text: string;
  /** How much of the file has been read, from 0 to 1. */
  fraction: number;
  last: boolean;
}

// Few, large reads, since each waits for the thread pool; small pieces, so that their rows are collected young.
const readBytes = 1024 * 1024;
const pieceBytes = 64 * 1024;

/** The file as text, in pieces, without its byte-order mark. */
export async function* textPieces(
  path: string,
  start: FileStart,
  encoding: string | undefined,
  notes: TextNotes,
): AsyncGenerator<TextPiece> {
  const decode = await createDecoder(path, start.bytes, encoding, notes);
  let done = 0;
  let begun = false;
  const piece = async (bytes: Buffer, last: boolean): Promise<TextPiece> => {
    let text = await decode(bytes, last);
    if (!begun) text = text.replace(/^\ufeff+/, '');
    begun ||= text !== '';
    done += bytes.length;
    // DOS programs end a file with Ctrl+Z.
    if (done >= start.size && text.endsWith('\x1a')) text = text.slice(0, -1);
    return { text, fraction: last ? 1 : Math.min(1, done / start.size), last };
  };
  try {
    const file = await open(path);
    try {
      const buffer = Buffer.allocUnsafe(readBytes);
      for (;;) {
        const { bytesRead } = await file.read(buffer, 0, readBytes);
        if (bytesRead === 0) break;
        for (let at = 0; at < bytesRead; at += pieceBytes)
          yield await piece(buffer.subarray(at, Math.min(at + pieceBytes, bytesRead)), false);
      }
      yield await piece(Buffer.alloc(0), true);
    } finally {
      await file.close();
    }
  } catch (thrown) {
    throw readError(path, thrown);
  }
}
