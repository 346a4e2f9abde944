// What can be read from esbuild's output, whose layout is regular, without parsing it.
import { compileFunction, runInThisContext } from 'node:vm';
import type { Compiled } from './compile';
import { forDebugger, mapStacks } from './stack-traces';

export interface Import {
  specifier: string;
  /** An `import` statement, a `require()` or an `import()`. */
  form: 'statement' | 'require' | 'dynamic';
}

const dynamicImport = /(Promise\.resolve\(\)\.then\(\(\) => )__toESM\((__)?require\(/g;
const importStatement = /^(var \S+ = (__toESM\()?|__reExport\(\w+, | +module\d*\.exports = __)$/;

/** Text that only looks like an import is listed too, which is harmless: nothing fails until it is evaluated. */
export function importsOf({ code }: Compiled): Import[] {
  return [...code.matchAll(/require\("([^"\n]+)"\)/g)].map(({ 1: quoted = '', index }) => {
    const before =
      code
        .slice(Math.max(0, index - 200), index)
        .split('\n')
        .at(-1) ?? '';
    const dynamic = /\(\) => __toESM\((__)?$/.test(before);
    return {
      specifier: unquote(quoted),
      form: dynamic ? 'dynamic' : importStatement.test(before) ? 'statement' : 'require',
    };
  });
}

/** Whether the file has an `export` statement that is not just for types. */
export function hasExportStatement({ code, awaits }: Compiled): boolean {
  return /^var __(export|reExport) = /m.test(code) && (awaits || /^module\.exports = __toCommonJS\(/m.test(code));
}

/** Runs the code with `scope` as its outer variables. With a top-level await, the result is a promise. */
export function runCompiled(file: string, { code, awaits }: Compiled, scope: Record<string, unknown>): unknown {
  const mapped = forDebugger(file, code);
  // The replacement has the same length, so the source map still holds.
  const body = mapped.replace(
    dynamicImport,
    (_, start: string, pad = '') => `${start}Object(__import(${' '.repeat(pad.length)}`,
  );
  const strict = awaits || code.includes('__toCommonJS') ? '"use strict";' : '';
  // The inner function lets an ES module declare its own `__dirname` or `require`.
  const wrapped = `return (${awaits ? 'async ' : ''}function () {${strict}\n${body}\n}).call(this);`;
  mapStacks(file, code);
  const names = Object.keys(scope);
  // V8 pauses for a debugger to set its breakpoints before a script runs, but not before a compiled function does.
  const run: Function =
    mapped === code
      ? compileFunction(wrapped, names, { filename: file })
      : runInThisContext(`(function (${names.join()}) {${wrapped}})`, { filename: file });
  return run.apply(scope.exports, Object.values(scope));
}

function unquote(quoted: string): string {
  return quoted.replace(
    /\\(?:x(\w\w)|u\{(\w+)\}|u(\w{4})|(.))/g,
    (_, byte, point, unit, character?: string) =>
      character ?? String.fromCodePoint(parseInt(byte ?? point ?? unit, 16) || 0),
  );
}
