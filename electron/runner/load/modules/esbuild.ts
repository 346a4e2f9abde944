import Module from 'node:module';
import { extname, parse } from 'node:path';
import type { Loader, Plugin, TransformOptions } from 'esbuild';
import { sourceName } from './stack-traces';

interface Compiling {
  _compile(code: string): void;
}
type Hooks = Record<string, (module: Compiling, file: string) => void>;

export type CompileOptions = Pick<TransformOptions, 'target' | 'supported' | 'define' | 'tsconfigRaw'> & {
  loader: Loader;
};

// Only esbuild may see this: a script's own esbuild, or a program it starts, would take the wrong binary.
const binaryPath = process.env.ESBUILD_BINARY_PATH;
delete process.env.ESBUILD_BINARY_PATH;

const output = { sourcemap: 'inline', sourcesContent: false, logLevel: 'silent' } as const;

/**
 * Compiles to CommonJS through esbuild-register's require hook. It is registered for each file, because its options
 * are fixed once it is, and is handed the decoded text, because it would read every file as UTF-8.
 */
export function compileWithHook(file: string, text: string, options: CompileOptions): string {
  const hooks = (Module as unknown as { _extensions: Hooks })._extensions;
  const extension = extname(file);
  const previous = hooks[extension];
  let code = '';
  withEsbuild(() => {
    const { register } = require('esbuild-register/dist/node') as typeof import('esbuild-register/dist/node');
    let registration: ReturnType<typeof register> | undefined;
    hooks[extension] = (module) => module._compile(text);
    try {
      const where = { extensions: [extension], hookIgnoreNodeModules: false };
      registration = register({ ...options, ...output, ...where, format: 'cjs', sourcefile: sourceName, banner: '' });
      hooks[extension]({ _compile: (compiled) => (code = compiled) }, file);
    } finally {
      registration?.unregister();
      process.setSourceMapsEnabled(false);
      if (previous) hooks[extension] = previous;
      else delete hooks[extension];
    }
  });
  return code;
}

/**
 * esbuild allows top-level await only in ES modules. Bundling the one file, with each import turned into a
 * `require`, leaves an ES module without imports or exports: the body of an async function.
 */
export async function compileWithAwait(text: string, { loader, ...options }: CompileOptions): Promise<string> {
  const plugin: Plugin = {
    name: 'one-file',
    setup(bundler) {
      bundler.onResolve({ filter: /^/ }, ({ path, kind, namespace }) => {
        if (kind !== 'import-statement') return { path, external: true };
        return namespace === 'source' ? { path: `${path}!`, namespace: 'import' } : { path, namespace: 'source' };
      });
      bundler.onLoad({ filter: /^/, namespace: 'source' }, () => ({ contents: text, loader }));
      bundler.onLoad({ filter: /^/, namespace: 'import' }, ({ path }) => ({
        contents: `module.exports = require(${JSON.stringify(path.slice(0, -1))});`,
      }));
    },
  };
  const { outputFiles } = await withEsbuild(() =>
    (require('esbuild') as typeof import('esbuild')).build({
      ...options,
      ...output,
      stdin: { contents: `import * as all from '${sourceName}'; __publish(all);` },
      bundle: true,
      treeShaking: false,
      format: 'esm',
      platform: 'node',
      write: false,
      plugins: [plugin],
    }),
  );
  return outputFiles[0]?.text ?? '';
}

/** esbuild-register prints warnings with console.log, and reads a tsconfig.json from wherever the app was started. */
function withEsbuild<Result>(action: () => Result): Result {
  const [{ log }, { cwd }] = [console, process];
  console.log = () => {};
  process.cwd = () => parse(process.execPath).root;
  if (binaryPath) process.env.ESBUILD_BINARY_PATH = binaryPath;
  try {
    return action();
  } finally {
    [console.log, process.cwd] = [log, cwd];
    if (binaryPath) delete process.env.ESBUILD_BINARY_PATH;
  }
}
