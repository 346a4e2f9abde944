import { existsSync, readFileSync } from 'node:fs';
import Module from 'node:module';
import { dirname, join } from 'node:path';
import { suppliedLibraries } from '../../../common/supplied-libraries';
import { isInFolder } from '../../../system/script-paths';
import { foldersAbove, type Sources } from '../sources';

const sdkFiles = new Map([
  ['toolcrib', join(__dirname, 'sdk.js')],
  ['toolcrib/files', join(__dirname, 'files.js')],
  ['toolcrib/testing', join(__dirname, 'testing.js')],
]);
const appPackages = join(dirname(__dirname), 'node_modules');

export function packageName(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** The folder of a package that the author installed. The app's own do not count, though the examples lie beside them. */
export function findPackage(name: string, importer: string, sources: Sources): string | undefined {
  return foldersAbove(importer)
    .map((folder) => join(folder, 'node_modules'))
    .filter((packages) => packages !== appPackages)
    .map((packages) => join(packages, name))
    .find((path) => {
      const worthNoting = isInFolder(sources.folder, path) || existsSync(path);
      return worthNoting && (sources.exists(join(path, 'package.json')) || existsSync(path));
    });
}

export function sdkFile(specifier: string): string | undefined {
  return sdkFiles.get(specifier);
}

/** The app's copy of zod or of a supplied library. */
export function suppliedFile(specifier: string): string | undefined {
  if (specifier === 'zod' || specifier === 'zod/v4') return join(__dirname, 'zod.js');
  if (specifier.startsWith('zod/')) return require.resolve(specifier);
  return suppliedLibraries.includes(specifier) ? join(__dirname, 'libraries', `${specifier}.js`) : undefined;
}

/** Packages are loaded by Node, and one that holds tools must get the app's SDK too. */
export function supplySdkToPackages(): void {
  const loader = Module as unknown as { _resolveFilename(specifier: string, ...rest: unknown[]): string };
  const resolveFilename = loader._resolveFilename.bind(Module);
  loader._resolveFilename = (specifier, ...rest) => {
    try {
      return sdkFile(specifier) ?? resolveFilename(specifier, ...rest);
    } catch (error) {
      // `createRequire` in a script comes this way too.
      const supplied = specifier.startsWith('zod/') && specifier !== 'zod/v4' ? undefined : suppliedFile(specifier);
      if (supplied) return supplied;
      throw error;
    }
  };
}

export function isEsModule(file: string): boolean {
  if (!file.endsWith('.js')) return file.endsWith('.mjs');
  const manifest = foldersAbove(file)
    .map((folder) => join(folder, 'package.json'))
    .find(existsSync);
  return manifest !== undefined && /"type"\s*:\s*"module"/.test(readFileSync(manifest, 'utf8'));
}

/** Node's own import(), as if written in `importer`. */
export function importFrom(importer: string, specifier: string): Promise<object> {
  const module = new Module(importer) as Module & { _compile(code: string, file: string): void };
  module._compile('module.exports = (specifier) => import(specifier);', importer);
  return (module.exports as (specifier: string) => Promise<object>)(specifier);
}
