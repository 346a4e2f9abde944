import { isUtf8 } from 'node:buffer';
import { wideEncoding } from './text/wide-encoding';

export interface SourceText {
  text: string;
  /** Nothing in the file says which code page it is in, and Windows-1252 was assumed. */
  guessed: boolean;
}

/** Decodes a script or a settings file, however an editor saved it. Throws a plain message where it cannot. */
export function decodeSource(bytes: Buffer): SourceText {
  const wide = wideEncoding(bytes);
  if (wide) return { text: decode(bytes, wide), guessed: false };
  if (isUtf8(bytes)) return { text: bytes.toString().replace(/^\uFEFF+/, ''), guessed: false };
  const lines = bytes.toString('latin1').split('\n');
  const isUtf8Line = (line: string): boolean => isUtf8(Buffer.from(line, 'latin1'));
  // Either reading would garble a part of such a file.
  if (lines[0]?.startsWith('\xEF\xBB\xBF') || lines.some((line) => /[\x80-\xFF]/.test(line) && isUtf8Line(line))) {
    const line = lines.findIndex((each) => !isUtf8Line(each)) + 1;
    throw new Error(`Line ${line} is not UTF-8, though other lines are. Correct it, and save the file as UTF-8.`);
  }
  return { text: decode(bytes, 'windows-1252'), guessed: true };
}

function decode(bytes: Buffer, encoding: string): string {
  // Some versions of Node's TextDecoder read Windows-1252 as Latin-1, which loses € and curly quotes.
  return (require('iconv-lite') as typeof import('iconv-lite')).decode(bytes, encoding);
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}
