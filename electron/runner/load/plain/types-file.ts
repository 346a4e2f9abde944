import { join } from 'node:path';
import { readJson } from '../modules/graph';
import { findPackage, packageName } from '../modules/packages';
import { localPaths, resolveImport } from '../modules/resolve';
import { matchPatterns } from '../modules/tsconfig';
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
  // In a package, `./a.ts` stands for the declarations that were made of it.
  if (/\.[cm]?tsx?$/.test(path)) return [path, path.replace(/(?<!\.d)\.([cm]?)tsx?$/, '.d.$1ts')];
  const [, stem = path, flavour = ''] = /^(.*)\.([cm]?)js$/.exec(path) ?? [];
  const files = [`${stem}.${flavour}ts`, `${stem}.d.${flavour}ts`];
  // A package with both kinds of module often has one set of declarations.
  if (flavour) return [...files, `${stem}.d.ts`];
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
    const { exports, types, typings, typesVersions, main } = Object(sources.exists(file) && readJson(file, sources));
    const entries = subpath === '.' ? [types, typings, main, 'index'] : [subpath];
    const [byPath] = Object.entries(Object(typesVersions)).flatMap(([range, paths]) =>
      range.startsWith('<') ? [] : [paths],
    );
    const moved = matchPatterns(subpath.slice(2), Object(byPath));
    return [...exportTargets(exports, subpath), ...entries, ...moved].flatMap((path) =>
      typeof path === 'string' ? join(folder, path) : [],
    );
  });
}

/** Conditions for other runtimes, and types for old compilers. */
const foreignCondition = /^(browser|react-native|react-server|deno|bun|worker|workerd|edge-light|types@<.*)$/;

/**
 * The files that a package's `exports` name for a subpath, the best first. The loader requires a package where it can,
 * so the types for `require` come before those for `import`.
 */
function exportTargets(exports: unknown, subpath: string): string[] {
  const rank = (condition: string): number => (condition.startsWith('types') ? 0 : condition === 'require' ? 1 : 2);
  const leaves = (value: unknown): string[] =>
    typeof value === 'string'
      ? [value]
      : Object.entries(value ?? {})
          .filter(([condition]) => !foreignCondition.test(condition))
          .sort(([one], [other]) => rank(one) - rank(other))
          .flatMap(([, inner]) => leaves(inner));
  const entries = Object.entries(Object(exports)).filter(([key]) => key.startsWith('.'));
  if (entries.length === 0) return subpath === '.' ? leaves(exports) : [];
  return matchPatterns(subpath, Object.fromEntries(entries.map(([key, value]) => [key, leaves(value)])));
}
