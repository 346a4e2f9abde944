import Module, { createRequire } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Sources } from '../sources';
import { runCompiled } from './esbuild-output';
import { readJson, type Graph } from './graph';
import { importFrom } from './packages';
import type { Target } from './resolve';

interface Instance {
  exports: unknown;
  failure?: { error: unknown };
  /** Settles, and never rejects, once a top-level await is through. */
  finished?: Promise<void>;
}

export interface Evaluator {
  /** Evaluates a prepared file. */
  evaluate(file: string): Promise<{ exports: unknown }>;
  /** The author's files so far, each before those that it imports. */
  evaluated(): [file: string, exports: unknown][];
}

/**
 * The author's files live in a table of their own, not in Node's cache, so each load starts afresh. Every import is a
 * `require`. What has to be awaited (a top-level await, a package that is an ES module) is evaluated just ahead of the
 * file that needs it.
 */
export function createEvaluator(graph: Graph, sources: Sources): Evaluator {
  const instances = new Map<string, Instance>();
  const own = new Map<string, Instance>();

  function instantiate({ kind, path }: Target, importer: string): Instance {
    const known = instances.get(path);
    if (known) return known;
    const instance: Instance = { exports: {} };
    const publish = (namespace: object): void => void (instance.exports = asEsModule(namespace));
    const fail = (error: unknown): void => void (instance.failure = { error });
    instances.set(path, instance);
    try {
      if (kind === 'require') instance.exports = require(path);
      else if (kind === 'import') instance.finished = importFrom(importer, urlOf(path)).then(publish, fail);
      else if (path.endsWith('.json')) instance.exports = readJson(path, sources);
      else {
        const compiled = graph.compiled(path);
        own.set(path, instance);
        const result = runCompiled(path, compiled, { ...scopeOf(path, instance, importer), __publish: publish });
        if (compiled.awaits) instance.finished = (result as Promise<void>).catch(fail);
      }
    } catch (error) {
      fail(error);
    }
    return instance;
  }

  function mustAwait({ kind, path }: Target, visited = new Set<string>()): boolean {
    if (kind !== 'source' || visited.has(path)) return kind === 'import';
    visited.add(path);
    return (
      graph.awaits(path) || graph.imports(path).some((each) => each.form !== 'dynamic' && mustAwait(each, visited))
    );
  }

  async function instantiateAsync(target: Target, importer: string, chain: string[]): Promise<Instance> {
    const imports = graph.imports(target.path).filter(({ form, path }) => form !== 'dynamic' && !chain.includes(path));
    const awaited = imports.map((each) => mustAwait(each, new Set(chain)));
    for (const [index, each] of imports.slice(0, awaited.lastIndexOf(true) + 1).entries()) {
      // Earlier import statements go ahead too, to keep their order.
      if (!awaited[index] && each.form !== 'statement') continue;
      if ((await instantiateAsync(each, target.path, [...chain, each.path])).failure) break;
    }
    const instance = instantiate(target, importer);
    await instance.finished;
    return instance;
  }

  function scopeOf(file: string, module: Instance, importer: string): Record<string, unknown> {
    const find = (specifier: string): Target => graph.resolve(specifier, file);
    const requireHere = (specifier: string): unknown => exportsOf(instantiate(find(specifier), file));
    const require = Object.assign(requireHere, createRequire(file), {
      resolve: (specifier: string) => find(specifier).path,
    });
    // No script is the main program, and `if (!module.parent) main()` must see that.
    const parent = (importer !== file && own.get(importer)) || new Module(__filename);
    Object.assign(module, { id: file, filename: file, path: dirname(file), children: [], parent, require });
    return {
      module,
      exports: module.exports,
      require,
      __filename: file,
      __dirname: dirname(file),
      __importMeta: {
        url: urlOf(file),
        filename: file,
        dirname: dirname(file),
        main: false,
        resolve: (specifier: string) =>
          specifier.startsWith('.') ? new URL(specifier, urlOf(file)).href : urlOf(find(specifier).path),
      },
      async __import(specifier: string) {
        const target = find(specifier);
        if (target.kind === 'source') await graph.prepare(target.path);
        const exports = Object(exportsOf(await instantiateAsync(target, file, [target.path])));
        return exports.__esModule ? exports : { ...exports, default: exports };
      },
    };
  }

  // Node's own `require`, as a package or `createRequire` has it, reaches TypeScript through here.
  for (const extension of ['.ts', '.mts', '.cts']) {
    require.extensions[extension] = (module, path) => {
      delete require.cache[path];
      module.exports = exportsOf(instantiate({ kind: 'source', path }, path));
    };
  }

  return {
    evaluate: async (path) => ({ exports: exportsOf(await instantiateAsync({ kind: 'source', path }, path, [path])) }),
    evaluated: () => [...own].map(([file, { exports }]) => [file, exports]),
  };
}

function exportsOf({ exports, failure }: Instance): unknown {
  if (failure) throw failure.error;
  return exports;
}

/** Compiled code takes `default` from an object only when it carries this mark. */
function asEsModule(namespace: object): object {
  const exports = Object.defineProperty({}, '__esModule', { value: true });
  for (const name of Object.keys(namespace).filter((each) => each !== '__esModule')) {
    Object.defineProperty(exports, name, { enumerable: true, get: () => Reflect.get(namespace, name) });
  }
  return exports;
}

function urlOf(path: string): string {
  return isAbsolute(path) ? pathToFileURL(path).href : path;
}
