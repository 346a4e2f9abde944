import type { FileStart } from '../../system/file-start';
import { maxRowLength } from '../../system/read-limits';
import { textPieces, type TextPiece } from '../../system/text/pieces';
import type { Notes } from '../notes';

/** A file in any of the formats that are text, and enough of its start to tell which. */
export interface TextFile {
  path: string;
  size: number;
  sample: string;
  /** Whether the sample is all of it. */
  whole: boolean;
  pieces(): AsyncGenerator<TextPiece>;
}

const sampleLength = 60_000;

export async function openTextFile(
  path: string,
  start: FileStart,
  encoding: string | undefined,
  notes: Notes,
): Promise<TextFile> {
  const pieces = (): AsyncGenerator<TextPiece> => textPieces(path, start, encoding, notes);
  let sample = '';
  let whole = false;
  for await (const { text, last } of pieces()) {
    sample += text;
    whole = last;
    // The header of a very wide table can be longer than a sample.
    if (sample.length > maxRowLength || (sample.length > sampleLength && /[\r\n]/.test(text))) break;
  }
  return { path, size: start.size, sample, whole, pieces };
}
