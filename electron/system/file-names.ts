import { constants } from 'node:fs';
import { copyFile, mkdir, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { codeOf } from '../common/errors';

// File systems allow 255 bytes; the rest is room for a number.
const longestName = 200;
const longestExtension = 20;
const reservedOnWindows = /^(con|prn|aux|nul|conin\$|conout\$|com[\d¹²³]|lpt[\d¹²³]) *(\.|$)/i;
// Marks that reverse the reading direction can make "gpj.exe" look like "exe.jpg".
const forbidden = /[<>:"|?*\p{Cc}\p{Surrogate}\u200e\u200f\u202a-\u202e\u2066-\u2069]/gu;

/** The last part of `name`, changed as little as it takes to be a plain file name on every system. */
export function safeFileName(name: string): string {
  const last = name.split(/[\\/]/).findLast((part) => part.trim() !== '') ?? '';
  const [stem, extension] = split(withoutLooseEnds(last.replace(forbidden, '_')));
  const characters = Array.from(stem.slice(0, longestName + 1));
  while (Buffer.byteLength(characters.join('') + extension) > longestName) characters.pop();
  const short = withoutLooseEnds(characters.join('') + extension);
  return reservedOnWindows.test(short) ? safeFileName(`_${short}`) : short || 'file';
}

/** "report.csv", then "report (2).csv", and so on. */
export function numberedName(name: string, number: number): string {
  const [stem, extension] = split(name);
  return number === 1 ? name : `${stem} (${number})${extension}`;
}

/** For a folder that the user named. On Windows, `mkdir` alone fails on the top of a drive, such as a USB stick's. */
export async function ensureFolder(folder: string): Promise<void> {
  if (!(await stat(folder).catch(() => undefined))?.isDirectory()) await mkdir(folder, { recursive: true });
}

/** Windows would take some names for a device or for a hidden stream of another file, and what is written is lost. */
export function isSavableName(name: string, platform = process.platform): boolean {
  return platform !== 'win32' || !(reservedOnWindows.test(name) || /[<>:"|?*\p{Cc}]|[. ]$/u.test(name));
}

/** Copies under the first free name, creating `folder` if need be, and returns the path of the copy. */
export async function copyWithoutReplacing(source: string, folder: string, name: string): Promise<string> {
  await ensureFolder(folder);
  const safe = safeFileName(name);
  for (let number = 1; ; number++) {
    const path = join(folder, numberedName(safe, number));
    try {
      await copyFile(source, path, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
      return path;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
  }
}

/** Windows drops dots and spaces at the end, which would turn one name into another. */
function withoutLooseEnds(name: string): string {
  let end = name.length;
  while (end > 0 && /[.\s]/.test(name.charAt(end - 1))) end--;
  return name.slice(0, end).trimStart();
}

function split(name: string): [stem: string, extension: string] {
  const extension = extname(name).length <= longestExtension ? extname(name) : '';
  return [name.slice(0, name.length - extension.length), extension];
}
