import type { ParseError } from 'jsonc-parser';
import { messageOf } from '../../../common/errors';
import { lineAt } from '../../../system/source-text';
import { SourceError } from '../problems';
import type { Sources } from '../sources';
import { compile, type Compiled } from './compile';
import { importsOf, type Import } from './esbuild-output';
import { resolveImport, type Target } from './resolve';

/** The compiled files of one load. A failure is kept, and thrown only at whoever asks for that file or import. */
export interface Graph {
  /** Compiles `file` and all that it may import, without running any of it. */
  prepare(file: string): Promise<void>;
  compiled(file: string): Compiled;
  /** Whether a prepared file has a top-level await. */
  awaits(file: string): boolean;
  resolve(specifier: string, importer: string): Target;
  /** Those of a prepared file that lead somewhere. */
  imports(file: string): (Import & Target)[];
}

export function createGraph(sources: Sources, cacheFolder: string): Graph {
  const results = new Map<string, Compiled | Promise<Compiled>>();
  const failures = new Map<string, unknown>();
  const targets = new Map<string, Target>();
  const imports = new Map<string, (Import & Target)[]>();

  function resolve(specifier: string, importer: string): Target {
    const key = `${importer}\0${specifier}`;
    const target = targets.get(key) ?? resolveImport(specifier, importer, sources);
    targets.set(key, target);
    return target;
  }

  function start(file: string): Compiled | Promise<Compiled> {
    const result = results.get(file) ?? compile(file, sources, cacheFolder);
    results.set(file, result);
    return result;
  }

  async function prepare(file: string, visited: Set<string>): Promise<void> {
    if (visited.has(file) || file.endsWith('.json')) return;
    visited.add(file);
    try {
      const compiled = await start(file);
      results.set(file, compiled);
      if (!imports.has(file))
        imports.set(
          file,
          importsOf(compiled).flatMap((each) => resolved(each, file)),
        );
    } catch (error) {
      failures.set(file, error);
    }
    for (const { kind, path } of imports.get(file) ?? []) if (kind === 'source') await prepare(path, visited);
  }

  function resolved(found: Import, importer: string): (Import & Target)[] {
    try {
      return [{ ...found, ...resolve(found.specifier, importer) }];
    } catch {
      // The script may never reach this import, or may catch its failure.
      return [];
    }
  }

  return {
    prepare: (file) => prepare(file, new Set()),
    awaits(file) {
      const result = results.get(file);
      return result instanceof Promise || result?.awaits === true;
    },
    resolve,
    imports: (file) => imports.get(file) ?? [],
    compiled(file) {
      if (failures.has(file)) throw failures.get(file);
      const result = start(file);
      if (!(result instanceof Promise)) return result;
      result.catch(() => {});
      throw new Error(`${file} has a top-level await, so it must be loaded with import, not require.`);
    },
  };
}

export function readJson(file: string, sources: Sources): unknown {
  const text = sources.text(file);
  try {
    return JSON.parse(text);
  } catch (error) {
    // Only some versions of Node say where the fault is.
    const errors: ParseError[] = [];
    (require('jsonc-parser') as typeof import('jsonc-parser')).parse(text, errors, { disallowComments: true });
    const reason = messageOf(error).replace(/\s+/g, ' ');
    throw new SourceError(`This is not valid JSON: ${reason}`, file, errors[0] ? lineAt(text, errors[0].offset) : null);
  }
}
