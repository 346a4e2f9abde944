import type { Problem } from '../../common/catalog';
import { messageOf } from '../../common/errors';
import { isSchema, isZod3Schema } from '../../common/zod/version';
import { lineAt } from '../../system/source-text';
import { declaredOptions, declaredTool } from './declared-tool';
import { completeTool, type AnyFunction, type Definition, type LoadedTool, type Script } from './loaded-tool';
import { pairedTool } from './paired-tool';
import { createScopes, docOfExport, noDoc, plainTool, type Doc, type Scope } from './plain';

export const mostToolsInScript = 1000;

interface Candidate {
  name: string;
  define(): Definition;
}

function candidatesOf(script: Script, exported: Map<string, unknown>): Candidate[] {
  const text = script.sources.text(script.file);
  const scopeOf = createScopes(script.sources);
  const scope = (): Scope => scopeOf(script.file);
  // Without a comment of its own or a re-export, there is nothing to load the parser for.
  const docFor = (name: string): Doc => (/\/\*\*|\bexport\s*[{*]/.test(text) ? docOfExport(scope(), name) : noDoc);
  const functions = functionsIn(exported);
  const explicit = functions.flatMap(([name, value]): Candidate[] => {
    const options = declaredOptions(value);
    if (options) return [{ name, define: () => declaredTool(options) }];
    const schema = exported.get(`${name}Schema`) ?? (name === 'default' && exported.get(`${value.name}Schema`));
    return isSchema(schema) || isZod3Schema(schema)
      ? [{ name, define: () => pairedTool(value, schema, docFor(name)) }]
      : [];
  });
  return explicit.length > 0
    ? explicit
    : functions.map(([name, value]) => ({ name, define: () => plainTool(scope(), name, value, exported) }));
}

/** The tools among a script's exports, in the order in which it defines them. One that is wrong spares the others. */
export function discoverTools(script: Script, exports: unknown): { tools: LoadedTool[]; problems: Problem[] } {
  const text = script.sources.text(script.file);
  const candidates = candidatesOf(script, exportsByName(exports));
  if (candidates.length > mostToolsInScript) {
    throw new Error(
      `It exports more than ${mostToolsInScript.toLocaleString('en')} tools. Export only those you need.`,
    );
  }

  const placed = candidates.map((each) => ({ ...each, offset: offsetOf(each.name, text) }));
  const tools: LoadedTool[] = [];
  const problems: Problem[] = [];
  for (const { name, define, offset } of placed.sort((one, other) => one.offset - other.offset)) {
    try {
      tools.push(completeTool(script, name, define()));
    } catch (error) {
      const line = offset < 0 ? null : lineAt(text, offset);
      problems.push({ file: script.script, line, message: `${name}: ${messageOf(error)}` });
    }
  }
  return { tools, problems };
}

/** The tool that a script makes of this function, if it exports it. Throws what is wrong with that tool. */
export function toolOfFunction(script: Script, exports: unknown, run: AnyFunction): LoadedTool | undefined {
  const exported = exportsByName(exports);
  if (![...exported.values()].includes(run)) return undefined;
  const found = candidatesOf(script, exported).find(({ name }) => exported.get(name) === run);
  return found && completeTool(script, found.name, found.define());
}

function exportsByName(exports: unknown): Map<string, unknown> {
  const named = Object.entries(Object(exports) as object);
  if (typeof exports === 'function') return new Map([...named, ['default', exports]]);
  // `export default { add, subtract }` means what it does after `module.exports =`.
  const whole: unknown = Object(exports).default;
  const isBag = whole && Object.getPrototypeOf(whole) === Object.prototype;
  return new Map(isBag && functionsIn(new Map(named)).length === 0 ? [...Object.entries(whole), ...named] : named);
}

/** A function that is exported by name and as the default is one tool. A class is none. */
function functionsIn(exported: Map<string, unknown>): [string, AnyFunction][] {
  const functions = [...exported].filter(
    (entry): entry is [string, AnyFunction] =>
      typeof entry[1] === 'function' && !/^class\b/.test(Function.prototype.toString.call(entry[1])),
  );
  return functions.filter(
    ([name, value]) => name !== 'default' || !functions.some((other) => other[0] !== name && other[1] === value),
  );
}

/** Where a name is defined, found without the parser. That is exact enough for an order and a line number. */
function offsetOf(name: string, text: string): number {
  if (!text.includes(name)) return -1;
  const word = `${name.replace(/[^\p{L}\d_]/gu, '.')}(?![\\p{L}\\d_$])`;
  const defined = text.search(new RegExp(`\\b(export|const|let|var|function)[\\s*]+${word}|exports\\.${word}`, 'u'));
  return defined < 0 ? text.search(new RegExp(`(?<![\\p{L}\\d_$])${word}`, 'u')) : defined;
}
