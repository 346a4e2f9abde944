import { extname, join } from 'node:path';
import type { Loader, Message } from 'esbuild';
import { version } from 'esbuild/package.json';
import { readCacheFile, writeCacheFile } from '../../../system/cache-file';
import { digestOf } from '../../../system/file-digest';
import { SourceError } from '../problems';
import type { Sources } from '../sources';
import { compileWithAwait, compileWithHook, type CompileOptions } from './esbuild';
import { tsconfigFor } from './tsconfig';

export interface Compiled {
  code: string;
  /** The file has a top-level await, so `code` is the body of an async function. */
  awaits: boolean;
}

/** To be raised with any change to esbuild.ts that changes its output. */
const cacheVersion = 1;
const awaitMark = '/* awaits */';
const loaders: Record<string, Loader> = { '.ts': 'ts', '.mts': 'ts', '.cts': 'ts', '.tsx': 'tsx', '.jsx': 'jsx' };

/** From the cache where it can, so that esbuild is not even loaded. Only a top-level await makes it a promise. */
export function compile(file: string, sources: Sources, cacheFolder: string): Compiled | Promise<Compiled> {
  // A hashbang is allowed only at the very start, and the code is about to be wrapped in a function.
  const text = sources.text(file).replace(/^#!/, '//');
  const options: CompileOptions = {
    loader: loaders[extname(file)] ?? 'js',
    target: 'node18',
    supported: { 'dynamic-import': false },
    define: { 'import.meta': '__importMeta' },
    tsconfigRaw: { compilerOptions: tsconfigFor(file, sources).emitOptions },
  };
  // One entry for each path, so that edits replace it and do not pile up.
  const cacheFile = join(cacheFolder, digestOf(file));
  const key = JSON.stringify([cacheVersion, version, options, text]);
  const cached = readCacheFile(cacheFile, key);
  if (cached !== undefined) return { code: cached, awaits: cached.startsWith(awaitMark) };

  function store(code: string, awaits: boolean): Compiled {
    writeCacheFile(cacheFile, key, code);
    return { code, awaits };
  }
  function fail(error: unknown): never {
    const [first] = messagesOf(error);
    throw first ? new SourceError(first.text, file, first.location?.line ?? null) : error;
  }
  try {
    return store(compileWithHook(file, text, options), false);
  } catch (error) {
    if (!messagesOf(error).some((message) => message.text.startsWith('Top-level await'))) fail(error);
    return compileWithAwait(text, options).then((code) => store(awaitMark + code, true), fail);
  }
}

function messagesOf(error: unknown): Message[] {
  return (error as { errors?: Message[] }).errors ?? [];
}
