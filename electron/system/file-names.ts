import { constants } from 'node:fs';
import { copyFile, lstat, mkdir, rm, stat } from 'node:fs/promises';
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

/** Holds the warnings of a saved result, for whoever never sees the window. A hot folder passes it over. */
export const warningsBeside = (path: string): string => `${path}.warnings.txt`;

/**
 * Makes a file with `place`, which must reject with `EEXIST` where the name is taken, and says whether it did. The file
 * `warnings` is copied beside it first. A name whose earlier warnings are still there counts as taken.
 */
export async function placeIfFree(path: string, place: () => Promise<void>, warnings?: string): Promise<boolean> {
  const beside = warningsBeside(path);
  const exists = (each: string): Promise<boolean> => lstat(each).then(Boolean, () => false);
  if (await exists(warnings === undefined ? beside : path)) return false;
  try {
    if (warnings !== undefined) await copyFile(warnings, beside, constants.COPYFILE_EXCL);
    await place().catch(async (error: unknown) => {
      if (warnings !== undefined) await rm(beside, { force: true });
      throw error;
    });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}

/** Copies under the first free name, creating `folder` if need be, and returns the path of the copy. */
export async function copyWithoutReplacing(
  source: string,
  folder: string,
  name: string,
  warnings?: string,
): Promise<string> {
  await ensureFolder(folder);
  const safe = safeFileName(name);
  for (let number = 1; ; number++) {
    const path = join(folder, numberedName(safe, number));
    const copy = (): Promise<void> => copyFile(source, path, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    if (await placeIfFree(path, copy, warnings)) return path;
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
