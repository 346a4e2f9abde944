// Nothing under a name that starts with "_" is listed as a tool, which makes this the place for shared code.
import { parse } from 'node:path';
import { output, type ToolOutput } from 'toolcrib';

/** Names a result after its source: "jobs.csv" and ".json" give "jobs.json". */
export function nameAfter(path: string | undefined, ending: string): string {
  return (path === undefined ? 'result' : parse(path).name) + ending;
}

/** Shows what a reader guessed or skipped, if it did. Its warnings already stand above the result. */
export function readingNotes(notes: string[], warnings: string[] = []): ToolOutput[] {
  const text = notes.filter((note) => !warnings.includes(note)).join('\n');
  return text ? [output.text(text, { title: 'How the file was read', tone: 'info', print: false })] : [];
}
