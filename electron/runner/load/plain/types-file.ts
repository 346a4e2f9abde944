import { join } from 'node:path';
import { readJson } from '../modules/graph';
import { findPackage, packageName } from '../modules/packages';
import { localPaths, resolveImport } from '../modules/resolve';
import type { Sources } from '../sources';

/** The file that best describes an import: TypeScript, else declarations, else the JavaScript. Throws for none. */
export function typesFileOf(specifier: string, importer: string, sources: Sources): string {
  const typed = (paths: string[]): string | undefined => paths.flatMap(typedSpellings).find(sources.exists);
  const found = typed(localPaths(specifier, importer, sources)) ?? typed(packagePaths(specifier, importer, sources));
  if (found) return sources.real(found);
  const { path } = resolveImport(specifier, importer, sources);
  if (path.startsWith(__dirname)) throw new Error('The libraries of the app are bundled without their types.');
  return typed([path]) ?? path;
}

function typedSpellings(path: string): string[] {
  if (/\.[cm]?tsx?$/.test(path)) return [path];
  const [, stem = path, flavour = ''] = /^(.*)\.([cm]?)js$/.exec(path) ?? [];
  const files = [`${stem}.${flavour}ts`, `${stem}.d.${flavour}ts`];
  return stem === path ? [...files, join(path, 'index.ts'), join(path, 'index.d.ts')] : files;
}

function packagePaths(specifier: string, importer: string, sources: Sources): string[] {
  if (!/^[@\w]/.test(specifier)) return [];
  const name = packageName(specifier);
  const subpath = `.${specifier.slice(name.length)}`;
  return [name, `@types/${name.replace(/^@(.*)\//, '$1__')}`].flatMap((each) => {
    const folder = findPackage(each, importer, sources);
    if (!folder) return [];
    const file = join(folder, 'package.json');
    const { exports, types, typings, main } = Object(sources.exists(file) && readJson(file, sources));
    const entries = subpath === '.' ? [types, typings, main, 'index'] : [subpath];
    return [...exportTargets(exports, subpath), ...entries].flatMap((path) =>
      typeof path === 'string' ? join(folder, path) : [],
    );
  });
}

/** Every file that a package's `exports` name for a subpath, under any condition. */
function exportTargets(exports: unknown, subpath: string): string[] {
  const leaves = (value: unknown): string[] =>
    typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(leaves);
  const entries = Object.entries(Object(exports)).filter(([key]) => key.startsWith('.'));
  if (entries.length === 0) return subpath === '.' ? leaves(exports) : [];
  return entries.flatMap(([key, value]) => {
    const [before = '', after] = key.split('*');
    if (after === undefined) return key === subpath ? leaves(value) : [];
    if (!subpath.startsWith(before) || !subpath.endsWith(after)) return [];
    return leaves(value).map((path) =>
      path.replace('*', () => subpath.slice(before.length, subpath.length - after.length)),
    );
  });
}
