import { createRequire, isBuiltin } from 'node:module';
import { dirname, extname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { codeOf } from '../../../common/errors';
import { nameInFolder, scriptExtensions } from '../../../system/script-paths';
import type { Sources } from '../sources';
import { findPackage, isEsModule, packageName, sdkFile, suppliedFile } from './packages';
import { tsconfigFor } from './tsconfig';

/** A `source` is the author's, and is compiled here. Node loads the rest, with `require` or with `import`. */
export interface Target {
  kind: 'source' | 'require' | 'import';
  path: string;
}

const sourceExtensions = [...scriptExtensions, '.tsx', '.jsx', '.json'];
export const declarationFile = /\.d\.[cm]?ts$/;

/** Throws a message that names the fix where there is nothing to import. */
export function resolveImport(specifier: string, importer: string, sources: Sources): Target {
  const given = isBuiltin(specifier) ? specifier : sdkFile(specifier);
  if (given) return { kind: 'require', path: given };
  const file = localPaths(specifier, importer, sources)
    .flatMap(spellings)
    .find((each) => !declarationFile.test(each) && sources.exists(each));
  // Node would run such a file as JavaScript.
  if (file && /\.(txt|md|csv|html|css|svg|xml|ya?ml|png|jpe?g)$/i.test(file)) {
    throw new Error(`"${specifier}" is not code or JSON, so it cannot be imported. Read it from import.meta.dirname.`);
  }
  if (file) return targetOf(sources.real(file), sources);
  if (isPath(specifier)) throw notFound(`The file "${specifier}" does not exist. Check its name and its folder.`);

  const name = packageName(specifier);
  if (name === 'toolcrib')
    throw notFound(`"${specifier}" does not exist. Import "toolcrib", "toolcrib/files" or "toolcrib/testing".`);
  const installed = findPackage(name, importer, sources);
  const supplied = installed ? undefined : suppliedFile(specifier);
  if (supplied) return { kind: 'require', path: supplied };
  if (!installed && !specifier.startsWith('#')) {
    if (!/^(@[\w.-]+\/)?[\w.-]+$/.test(name))
      throw notFound(`"${specifier}" is not a file, a package or a tsconfig path.`);
    throw notFound(`The package "${name}" is not installed. Run "npm install ${name}" in the scripts folder.`);
  }
  try {
    return targetOf(sources.real(createRequire(importer).resolve(specifier)), sources);
  } catch (error) {
    // A package may offer its files to `import` alone.
    if (codeOf(error) === 'ERR_PACKAGE_PATH_NOT_EXPORTED') return { kind: 'import', path: specifier };
    throw notFound(`"${specifier}" could not be found in its package. Check the name, or run "npm install" again.`);
  }
}

/** Where a path, or a name that tsconfig.json maps, may lead. */
export function localPaths(specifier: string, importer: string, sources: Sources): string[] {
  if (specifier.startsWith('file:')) return [fileURLToPath(specifier)];
  return isPath(specifier)
    ? [resolve(dirname(importer), specifier)]
    : tsconfigFor(importer, sources).pathsFor(specifier);
}

function isPath(specifier: string): boolean {
  return /^(\.\.?([/\\]|$)|file:)/.test(specifier) || isAbsolute(specifier);
}

/** As in TypeScript, `./x.js` means x.ts where there is one. */
function spellings(path: string): string[] {
  if (sourceExtensions.includes(extname(path))) return [path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'), path];
  const withExtensions = (stem: string): string[] => sourceExtensions.map((extension) => stem + extension);
  return [...withExtensions(path), path, ...withExtensions(join(path, 'index'))];
}

function targetOf(path: string, sources: Sources): Target {
  const inPackage = nameInFolder(sources.folder, path).split('/').includes('node_modules');
  const compiled = inPackage ? /\.[cm]?tsx?$/.test(path) : sourceExtensions.includes(extname(path));
  if (compiled) return { kind: 'source', path };
  return { kind: isEsModule(path) ? 'import' : 'require', path };
}

function notFound(message: string): Error {
  return Object.assign(new Error(message), { code: 'MODULE_NOT_FOUND' });
}
