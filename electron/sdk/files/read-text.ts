import { t } from '../../common/messages';
import { binaryKind, emptyFile, fileError, readStart, type BinaryKind } from '../../system/file-start';
import { maxTextBytes } from '../../system/read-limits';
import { textPieces } from '../../system/text/pieces';
import { warn } from '../current-run';

export interface TextOptions {
  /** Such as `utf-8`, `utf-16`, `windows-1250` or `shift_jis`. Without it, the encoding is detected. */
  encoding?: string;
  /** Gives `''` for an empty file, in place of an error. */
  allowEmpty?: boolean;
  /** Told what was guessed. Without it, that goes to the run's log, and a doubt becomes a warning of the run. */
  onNote?(note: string): void;
}

/** A text file in whatever encoding it was saved, without its byte-order mark. Line ends stay as they are. */
export async function readText(path: string, options: TextOptions = {}): Promise<string> {
  const start = await readStart(path);
  const kind = binaryKind(start);
  if (kind) throw fileError(path, (file) => notText(kind, file));
  if (start.size > maxTextBytes) {
    const size = maxTextBytes / 1024 ** 2;
    throw fileError(path, (file) =>
      t('"{file}" is too large to read as one text: the limit is {size} MB.', { file, size }),
    );
  }
  const tellers = new Map<string, (note: string) => void>();
  const notes = {
    add: (note: string) => void tellers.set(note, console.warn),
    warn: (note: string) => void tellers.set(note, warn),
  };
  let text = '';
  for await (const piece of textPieces(path, start, options.encoding, notes)) text += piece.text;
  if (text === '' && !options.allowEmpty) throw emptyFile(path);
  for (const [note, tell] of tellers) (options.onNote ?? tell)(note);
  return text;
}

function notText(kind: BinaryKind, file: string): string {
  switch (kind) {
    case 'zip':
      return t('"{file}" is a zip archive or an Office document, not a text file.', { file });
    case 'office':
    case 'biff':
      return t('"{file}" is an old Office file (such as .xls) or one protected by a password, not a text file.', {
        file,
      });
    case 'pdf':
      return t('"{file}" is a PDF, not a text file.', { file });
    case 'image':
      return t('"{file}" is an image, not a text file.', { file });
    case 'compressed':
      return t('"{file}" is a compressed archive, not a text file.', { file });
  }
}
