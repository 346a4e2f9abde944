import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapping } from 'node:module';
import { pathToFileURL } from 'node:url';
import { decodeSource } from '../../../system/source-text';

/** What every compiled file calls its source in its map, so that the compiled text does not depend on a path. */
export const sourceName = 'script';

/** The function that compiled code is wrapped in opens on a line of its own. */
const wrapperLines = 1;
const mapMark = '//# sourceMappingURL=data:application/json;base64,';
const compiled = new Map<string, { code: string; map?: SourceMap }>();
let debugging = false;

/**
 * Makes stacks point at the source of `file`. Node's own support decodes every map as it loads, and writes stacks
 * differently in each version; this decodes a map when an error first needs it.
 */
export function mapStacks(file: string, code: string): void {
  compiled.set(file, { code });
}

/** Under a debugger, the same code with a map that leads from the wrapped code to the author's file. */
export function forDebugger(file: string, code: string): string {
  if (!debugging) return code;
  const start = code.lastIndexOf(mapMark) + mapMark.length;
  const map = JSON.parse(Buffer.from(code.slice(start), 'base64').toString()) as {
    sources: string[];
    sourcesContent?: (string | null)[];
    mappings: string;
  };
  // Chrome's debugger reads no files.
  const { text } = decodeSource(readFileSync(file));
  map.sourcesContent = map.sources.map((source) => (source.endsWith(sourceName) ? text : null));
  map.sources = map.sources.map((source) => (source.endsWith(sourceName) ? pathToFileURL(file).href : source));
  map.mappings = ';'.repeat(wrapperLines) + map.mappings;
  return code.slice(0, start) + Buffer.from(JSON.stringify(map)).toString('base64');
}

/** From now on, compiled code is given maps for a debugger. */
export function prepareForDebugger(): void {
  debugging = true;
}

export function installStackMapping(): void {
  Error.stackTraceLimit = 30;
  Error.prepareStackTrace = (error, frames) =>
    [Error.prototype.toString.call(error), ...frames.map(frameText)].join('\n    at ');
}

/** The places in a stack that are in the author's files, the innermost first. */
export function scriptFrames(stack: string): { file: string; line: number }[] {
  return [...stack.matchAll(/^ {4}at (.+):(\d+):\d+\)?$/gm)].flatMap(([, place = '', line]) => {
    const file = [place.replace(/^async /, ''), place.slice(place.indexOf(' (') + 2)].find((each) =>
      compiled.has(each),
    );
    return file ? { file, line: Number(line) } : [];
  });
}

function frameText(frame: NodeJS.CallSite): string {
  const [file, line, column] = [frame.getFileName() ?? '', frame.getLineNumber() ?? 1, frame.getColumnNumber() ?? 1];
  const entry = compiled.get(file);
  if (!entry) return String(frame);
  const encoded = entry.code.slice(entry.code.lastIndexOf(mapMark) + mapMark.length);
  entry.map ??= new SourceMap(JSON.parse(Buffer.from(encoded, 'base64').toString()));
  const found: Partial<SourceMapping> = entry.map.findEntry(line - 1 - wrapperLines, column - 1);
  const { originalSource, originalLine = 0, originalColumn = 0 } = found;
  // Code that the compiler added has no line in the source.
  const place = originalSource?.endsWith(sourceName) ? `${file}:${originalLine + 1}:${originalColumn + 1}` : file;
  return String(frame).replace(`${file}:${line}:${column}`, () => place);
}
