import type { Dirent } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { extname, join, posix } from 'node:path';
import type { Problem } from '../../common/catalog';
import { codeOf, fileReason } from '../../common/errors';
import { isInFolder, scriptExtensions } from '../../system/script-paths';
import { isPythonInstallation, isPythonName } from './python-files';

export const mostScripts = 10_000;
export const mostFolders = 10_000;

export interface Listing {
  /** Names in the scripts folder, sorted. The folder itself is `.` among the `folders`. */
  scripts: string[];
  folders: string[];
  /** Files that look like scripts and are not loaded as such: .tsx and .jsx. */
  jsxFiles: string[];
  /** Without the setting: one of the Python files that it would make scripts. */
  pythonFile?: string;
  problems: Problem[];
  /** Nothing at all is in the folder. */
  bare: boolean;
}

export function isSkipped(name: string): boolean {
  // Windows keeps the others, unreadable, at the top of every drive.
  return /^([_.]|(node_modules|System Volume Information|\$RECYCLE\.BIN|\$Recycle\.Bin)$)/.test(name);
}

export function isScriptName(name: string): boolean {
  return !isSkipped(name) && scriptExtensions.includes(extname(name)) && !/\.(d\.[cm]?ts$|test\.|spec\.)/.test(name);
}

/** Lists the scripts below `root`. Rejects only where `root` itself cannot be read. */
export async function walk(root: string, python = false): Promise<Listing> {
  const listing: Listing = { scripts: [], jsxFiles: [], folders: ['.'], problems: [], bare: false };
  const report = (file: string, message: string): void => void listing.problems.push({ file, line: null, message });
  // Some of Windows' virtual drives have no real path. A folder that is gone fails below, when it is read.
  const realRoot = await realpath(root).catch(() => root);
  const visited = new Set([realRoot]);
  const realPaths = new Map([['.', realRoot]]);
  const links: string[] = [];
  const isScript = (name: string): boolean => isScriptName(name) || (python && isPythonName(name));

  function addFolder(name: string, real: string): void {
    // A link to the scripts folder or to one above it is a loop, and a folder with two names is listed once.
    if (visited.has(real) || isInFolder(real, realRoot)) return;
    visited.add(real);
    realPaths.set(name, real);
    listing.folders.push(name);
  }

  async function entriesOf(folder: string): Promise<Dirent[]> {
    try {
      return await readdir(join(root, folder), { withFileTypes: true });
    } catch (error) {
      if (folder === '.') throw error;
      if (codeOf(error) !== 'ENOENT') report(folder, `The folder could not be read: ${fileReason(error)}.`);
      return [];
    }
  }

  async function follow(link: string): Promise<void> {
    try {
      const real = await realpath(join(root, link));
      if ((await stat(real)).isDirectory()) addFolder(link, real);
      else if (isScript(posix.basename(link))) listing.scripts.push(link);
    } catch {
      if (isScript(posix.basename(link))) report(link, 'This is a link that leads to no file.');
    }
  }

  for (let done = 0; done < mostFolders && listing.scripts.length <= mostScripts;) {
    const folders = listing.folders.slice(done, Math.min(done + 16, mostFolders));
    done += folders.length;
    for (const [folder, entries] of await Promise.all(
      folders.map(async (each) => [each, await entriesOf(each)] as const),
    )) {
      if (folder === '.') listing.bare = entries.length === 0;
      if (python && isPythonInstallation(folder, entries)) continue;
      for (const entry of entries.filter(({ name }) => !isSkipped(name))) {
        const name = posix.join(folder, entry.name);
        if (entry.isDirectory()) addFolder(name, join(realPaths.get(folder) ?? '', entry.name));
        else if (entry.isSymbolicLink()) links.push(name);
        else if (entry.isFile() && isScript(entry.name)) listing.scripts.push(name);
        else if (isPythonName(entry.name)) listing.pythonFile ??= name;
        else if (/(?<!\.test|\.spec)\.[jt]sx$/.test(entry.name)) listing.jsxFiles.push(name);
      }
    }
    if (folders.length > 0) continue;
    // Links come last, so that a script keeps the id that its real place gives it.
    if (links.length === 0) break;
    for (const link of links.splice(0).sort()) await follow(link);
  }

  listing.scripts.sort();
  for (const [list, most, what] of [
    [listing.scripts, mostScripts, 'scripts'],
    [listing.folders, mostFolders, 'sub-folders'],
  ] as const) {
    if (list.splice(most).length === 0) continue;
    report(
      '.',
      `There are more than ${most.toLocaleString('en')} ${what}; the rest are left out. Choose a smaller folder.`,
    );
  }
  return listing;
}
