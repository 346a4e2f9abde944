import { open, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { codeOf, fileReason } from '../common/errors';

/** An error about a file, for the operator: `fileError(path, (file) => t('"{file}" is empty.', { file }))`. */
export function fileError(path: string, message: string | ((file: string) => string), cause?: unknown): Error {
  const file = basename(path);
  const text = typeof message === 'string' ? `"${file}" ${message}` : message(file);
  return new Error(text, cause === undefined ? undefined : { cause });
}

/** Words a system error plainly; any other error is already worded and passes through. */
export function readError(path: string, thrown: unknown): unknown {
  if (!(thrown instanceof Object && 'syscall' in thrown)) return thrown;
  const advice = codeOf(thrown) === 'EBUSY' ? ' Close it there and try again.' : '';
  return fileError(path, `could not be read: ${fileReason(thrown)}.${advice}`, thrown);
}

export interface FileStart {
  size: number;
  bytes: Buffer;
}

export async function readStart(path: string): Promise<FileStart> {
  if (typeof path !== 'string' || path === '') throw new TypeError('No file was given: pass its path.');
  try {
    // Checked before opening, because opening a pipe waits for a writer.
    const info = await stat(path);
    if (!info.isFile())
      throw fileError(path, `is ${info.isDirectory() ? 'a folder' : 'a device or pipe'}, not a file.`);
    const file = await open(path);
    try {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(4096), 0, 4096, 0);
      return { size: info.size, bytes: buffer.subarray(0, bytesRead) };
    } finally {
      await file.close();
    }
  } catch (thrown) {
    throw readError(path, thrown);
  }
}

export const zipKind = 'a zip archive or an Office document';
export const oldOfficeKind = 'an old Office file (such as .xls) or one protected by a password';

const signatures: [hex: RegExp, kind: string][] = [
  [/^504b(0304|0506)/, zipKind],
  [/^d0cf11e0a1b11ae1/, oldOfficeKind],
  [/^255044462d/, 'a PDF'],
  [/^(89504e47|ffd8ff|474946383[79]61|49492a00|4d4d002a|52494646.{8}57454250)/, 'an image'],
  [/^(1f8b08|377abcaf271c|526172211a07)/, 'a compressed archive'],
];

/** What a file is, going by its first bytes and not by its name, if it is a well-known kind that is not text. */
export function binaryKind({ bytes }: FileStart): string | undefined {
  const hex = bytes.toString('hex', 0, 12);
  return signatures.find(([signature]) => signature.test(hex))?.[1];
}
