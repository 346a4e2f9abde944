import { isAbsolute, relative, sep } from 'node:path';

/** In the order in which an import without an extension tries them. */
export const scriptExtensions = ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs'];

/** How a file is named in ids, problems and the cache: from the scripts folder, with forward slashes. */
export function nameInFolder(folder: string, file: string): string {
  return relative(folder, file).split(sep).join('/');
}

export function isInFolder(folder: string, file: string): boolean {
  const name = nameInFolder(folder, file);
  return !/^\.\.(\/|$)/.test(name) && !isAbsolute(name);
}
