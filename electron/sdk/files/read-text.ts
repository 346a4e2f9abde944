import { binaryKind, fileError, readStart } from '../../system/file-start';
import { maxTextBytes } from '../../system/read-limits';
import { textPieces } from '../../system/text/pieces';

export interface TextOptions {
  /** Such as `utf-8`, `utf-16`, `windows-1250` or `shift_jis`. Without it, the encoding is detected. */
  encoding?: string;
  /** Gives `''` for an empty file, in place of an error. */
  allowEmpty?: boolean;
  /** Told what was guessed. Without it, that goes to the run's log. */
  onNote?(note: string): void;
}

/** A text file in whatever encoding it was saved, without its byte-order mark. Line ends stay as they are. */
export async function readText(path: string, options: TextOptions = {}): Promise<string> {
  const start = await readStart(path);
  const kind = binaryKind(start);
  if (kind) throw fileError(path, `is ${kind}, not a text file.`);
  if (start.size > maxTextBytes)
    throw fileError(path, `is too large to read as one text: the limit is ${maxTextBytes / 1024 ** 2} MB.`);
  const notes = new Set<string>();
  let text = '';
  for await (const piece of textPieces(path, start, options.encoding, (note) => notes.add(note))) text += piece.text;
  if (text === '' && !options.allowEmpty) throw fileError(path, 'is empty.');
  for (const note of notes) (options.onNote ?? console.warn)(note);
  return text;
}
