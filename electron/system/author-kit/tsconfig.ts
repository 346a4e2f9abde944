import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { typesFolder } from './types';

/** The name of the folder's own tsconfig.json or jsconfig.json. */
export function findConfig(folder: string): string | undefined {
  return ['tsconfig.json', 'jsconfig.json'].find((name) => existsSync(join(folder, name)));
}

/**
 * The types are offered through `typeRoots`, not `paths`: only a type checker reads it, and only for an import that
 * no node_modules answers, so an editor and a run resolve alike.
 */
export function tsconfigText(folder: string): string {
  const above = configAbove(folder);
  const compilerOptions = {
    // Where there is a config above, scripts already run by its target and paths; this one must not hide them.
    ...(!above && { target: 'es2022', strict: true }),
    lib: ['es2023'],
    module: 'preserve',
    moduleResolution: 'bundler',
    allowImportingTsExtensions: true,
    allowJs: true,
    skipLibCheck: true,
    noEmit: true,
    typeRoots: [typesFolder],
    types: ['node'],
  };
  const inherited = above && { extends: relative(folder, above).replaceAll(sep, '/'), include: ['**/*'] };
  return `${JSON.stringify({ ...inherited, compilerOptions }, null, 2)}\n`;
}

function configAbove(folder: string): string | undefined {
  const parent = dirname(folder);
  if (parent === folder) return undefined;
  const name = findConfig(parent);
  return name ? join(parent, name) : configAbove(parent);
}
