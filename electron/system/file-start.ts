import { open, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { codeOf, fileReason } from '../common/errors';
import { t } from '../common/messages';

/** An error about a file, for the operator: `fileError(path, (file) => t('"{file}" is empty.', { file }))`. */
export function fileError(path: string, message: (file: string) => string, cause?: unknown): Error {
  return new Error(message(basename(path)), cause === undefined ? undefined : { cause });
}

/** Words a system error plainly; any other error is already worded and passes through. */
export function readError(path: string, thrown: unknown): unknown {
  if (!(thrown instanceof Object && 'syscall' in thrown)) return thrown;
  const reason = fileReason(thrown);
  const message = (file: string): string =>
    codeOf(thrown) === 'EBUSY'
      ? t('"{file}" could not be read: {reason}. Close it there and try again.', { file, reason })
      : t('"{file}" could not be read: {reason}.', { file, reason });
  return fileError(path, message, thrown);
}

export function emptyFile(path: string): Error {
  return fileError(path, (file) => t('"{file}" is empty.', { file }));
}

export function tooLarge(path: string, maxBytes: number): Error {
  const size = maxBytes / 1024 ** 2;
  return fileError(path, (file) => t('"{file}" is too large: the limit is {size} MB.', { file, size }));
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
    if (info.isDirectory()) throw fileError(path, (file) => t('"{file}" is a folder, not a file.', { file }));
    if (!info.isFile()) throw fileError(path, (file) => t('"{file}" is a device or pipe, not a file.', { file }));
    const handle = await open(path);
    try {
      const { buffer, bytesRead } = await handle.read(Buffer.alloc(4096), 0, 4096, 0);
      return { size: info.size, bytes: buffer.subarray(0, bytesRead) };
    } finally {
      await handle.close();
    }
  } catch (thrown) {
    throw readError(path, thrown);
  }
}

/** `office` is the container of .xls and .doc files, and of newer ones with a password. `biff` is an .xls before 1993. */
export type BinaryKind = 'zip' | 'office' | 'biff' | 'pdf' | 'image' | 'compressed';

const signatures: [hex: RegExp, kind: BinaryKind][] = [
  [/^504b(0304|0506)/, 'zip'],
  [/^d0cf11e0a1b11ae1/, 'office'],
  [/^090[0248](0[468]|10)00.{4}(10|05|00)0[01]/, 'biff'],
  [/^255044462d/, 'pdf'],
  [/^(89504e47|ffd8ff|474946383[79]61|49492a00|4d4d002a|52494646.{8}57454250)/, 'image'],
  [/^(1f8b08|377abcaf271c|526172211a07)/, 'compressed'],
];

/** What a file is, going by its first bytes and not by its name, if it is a well-known kind that is not text. */
export function binaryKind({ bytes }: FileStart): BinaryKind | undefined {
  const hex = bytes.toString('hex', 0, 12);
  return signatures.find(([signature]) => signature.test(hex))?.[1];
}
