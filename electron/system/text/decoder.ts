import { isUtf8 } from 'node:buffer';
import { t } from '../../common/messages';
import { runtime } from '../script-runtime';
import { fileError } from '../file-start';
import { declaredCodePage, guessCodePage } from './code-page';
import { wideEncoding } from './wide-encoding';

/** Is told what was guessed (`add`), and what may have been guessed wrongly (`warn`). */
export interface TextNotes {
  add(message: string): void;
  warn(message: string): void;
}

/** Turns a file's bytes into text, piece by piece. */
export type Decoder = (bytes: Buffer, last: boolean) => Promise<string>;

export async function createDecoder(
  path: string,
  start: Buffer,
  chosen: string | undefined,
  notes: TextNotes,
): Promise<Decoder> {
  const wide = wideEncoding(start);
  // "UTF-16" alone does not say which byte comes first, but the file does.
  const encoding = chosen === undefined || (wide && /^utf-?(16|32)$/i.test(chosen)) ? wide : chosen;
  if (encoding === undefined) return guessingDecoder(path, start, notes);
  if (chosen === undefined) notes.add(t('The text was read as {encoding}.', { encoding: encoding.toUpperCase() }));
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding))
    throw new Error(
      t('"{encoding}" is not a known encoding. Try utf-8, utf-16 or windows-1252.', { encoding: String(encoding) }),
    );
  const decoder = iconv.getDecoder(encoding);
  return async (bytes, last) => {
    const text = decoder.write(bytes) + (last ? (decoder.end() ?? '') : '');
    if (text.includes('\ufffd'))
      notes.warn(
        t('Some characters are not valid {encoding} and show as "\ufffd". The file may have another encoding.', {
          encoding,
        }),
      );
    return text;
  };
}

/** Reads UTF-8 for as long as the bytes allow it, since the first accented letter may come after a million rows. */
function guessingDecoder(path: string, start: Buffer, notes: TextNotes): Decoder {
  let rest: Buffer = Buffer.alloc(0);
  let sawUtf8 = false;
  let legacy: ((bytes: Buffer) => string) | undefined;

  async function legacyDecoder(bytes: Buffer): Promise<(bytes: Buffer) => string> {
    const { default: iconv } = await import('iconv-lite');
    const accented = wordsOf(bytes).filter((word) => word.some((byte) => byte > 127));
    const invalid = accented.filter((word) => !isUtf8(word));
    const declared = await declaredCodePage(start);
    const { page, sure } = declared
      ? { page: declared, sure: true }
      : await guessCodePage(Buffer.concat(invalid), runtime()?.locale ?? 'en');
    // A word in an East Asian code page is now and then valid UTF-8 by chance.
    if (!sawUtf8 && (weight(accented) - weight(invalid)) * 4 < weight(invalid)) {
      notes[sure ? 'add' : 'warn'](
        t('The file is not UTF-8, and was read as {page}. If letters look wrong, save it as UTF-8.', { page }),
      );
      return (piece) => iconv.decode(piece, page);
    }
    notes.warn(t('Some words are not UTF-8, and were read as {page}. Check their accented letters.', { page }));
    return (piece) =>
      wordsOf(piece)
        .map((word) => (isUtf8(word) ? word.toString() : iconv.decode(word, page)))
        .join('');
  }

  return async (bytes, last) => {
    const all = rest.length > 0 ? Buffer.concat([rest, bytes]) : bytes;
    let whole = all.subarray(0, last ? all.length : safeCut(all));
    rest = Buffer.from(all.subarray(whole.length));
    if (whole.includes(0)) {
      // Some exports pad their text with zero bytes, but only binary data has the other control codes too.
      const filled = Buffer.from(whole.filter(Boolean));
      if (filled.length < whole.length * 0.6 || filled.some((byte) => byte < 9 || (byte > 13 && byte < 26)))
        throw fileError(path, (file) => t('"{file}" is not a text file: it holds binary data.', { file }));
      notes.add(t('Zero bytes in the text were left out.'));
      whole = filled;
    }
    if (!legacy && isUtf8(whole)) {
      const text = whole.toString();
      sawUtf8 ||= text.length < whole.length;
      return text;
    }
    legacy ??= await legacyDecoder(whole);
    return legacy(whole);
  };
}

/** A place near the end that is not inside a character. No code page uses a byte below "0" within one. */
function safeCut(bytes: Buffer): number {
  const lineEnd = bytes.lastIndexOf(10);
  if (lineEnd >= 0) return lineEnd + 1;
  const plain = bytes.findLastIndex((byte) => byte < 0x30);
  if (plain >= 0) return plain + 1;
  const utf8Start = bytes.findLastIndex((byte) => (byte & 0xc0) !== 0x80);
  return utf8Start > 0 ? utf8Start : bytes.length;
}

/** How many bytes are not ASCII. */
function weight(words: Buffer[]): number {
  return Buffer.concat(words).filter((byte) => byte > 127).length;
}

function wordsOf(bytes: Buffer): Buffer[] {
  return bytes
    .toString('latin1')
    .split(/(?<=[^0-\xff])/)
    .map((word) => Buffer.from(word, 'latin1'));
}
