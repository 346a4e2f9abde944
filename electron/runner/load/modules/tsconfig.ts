import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { isInFolder } from '../../../system/script-paths';
import { foldersAbove, type Sources } from '../sources';

export interface Tsconfig {
  /** The compiler options that change what code does. */
  emitOptions: Record<string, unknown>;
  /** The paths that `paths` and `baseUrl` offer for an import. */
  pathsFor(specifier: string): string[];
}

type Options = Record<string, unknown> & { baseUrl?: string; paths?: object; pathsFolder?: string };

// `verbatimModuleSyntax` is left out: under it, importing a type without `type` would run the file that holds it.
const emitOptionNames = /^(experimentalDecorators|useDefineForClassFields|target|jsx\w*)$/;

/** From the nearest tsconfig.json or jsconfig.json above `file`. One that is damaged gives what can be read of it. */
export function tsconfigFor(file: string, sources: Sources): Tsconfig {
  const config = foldersAbove(file)
    .flatMap((folder) => [join(folder, 'tsconfig.json'), join(folder, 'jsconfig.json')])
    .find((each) => (isInFolder(sources.folder, each) || existsSync(each)) && sources.exists(each));
  const options = config ? readOptions(config, sources, []) : {};
  return {
    emitOptions: Object.fromEntries(Object.entries(options).filter(([name]) => emitOptionNames.test(name))),
    pathsFor: (specifier) => [
      ...matchPatterns(specifier, options.paths ?? {}).map((path) =>
        resolve(options.baseUrl ?? options.pathsFolder ?? '', path),
      ),
      ...(options.baseUrl ? [join(options.baseUrl, specifier)] : []),
    ],
  };
}

function readOptions(config: string, sources: Sources, visited: string[]): Options {
  const { parse } = require('jsonc-parser') as typeof import('jsonc-parser');
  const json = Object(parse(sources.text(config))) as { extends?: unknown; compilerOptions?: Options };
  const { baseUrl, ...own } = { ...json.compilerOptions };
  const options: Options = {};
  for (const name of textsIn(json.extends)) {
    const parent = parentConfig(name, config, sources);
    if (parent && !visited.includes(parent)) Object.assign(options, readOptions(parent, sources, [...visited, config]));
  }
  if (typeof baseUrl === 'string') options.baseUrl = resolve(dirname(config), baseUrl);
  if (own.paths) options.pathsFolder = dirname(config);
  return { ...options, ...own };
}

function parentConfig(name: string, config: string, sources: Sources): string | undefined {
  const paths =
    name.startsWith('.') || isAbsolute(name)
      ? [resolve(dirname(config), name)]
      : foldersAbove(config).map((folder) => join(folder, 'node_modules', name));
  return paths.flatMap((path) => [path, `${path}.json`, join(path, 'tsconfig.json')]).find(sources.exists);
}

/** As in TypeScript, an exact pattern wins, and then the one with the longest text before its star. */
export function matchPatterns(specifier: string, paths: object): string[] {
  const matches = Object.entries(paths).flatMap(([pattern, targets]) => {
    const [before = '', after] = pattern.split('*');
    if (after === undefined) return pattern === specifier ? [{ rank: Infinity, targets: textsIn(targets) }] : [];
    if (!specifier.startsWith(before) || !specifier.slice(before.length).endsWith(after)) return [];
    const star = specifier.slice(before.length, specifier.length - after.length);
    return [{ rank: before.length, targets: textsIn(targets).map((target) => target.replace('*', () => star)) }];
  });
  return matches.sort((one, other) => other.rank - one.rank)[0]?.targets ?? [];
}

function textsIn(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === 'string');
}
