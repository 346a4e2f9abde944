import type { GlobalManifest, Manifest, Problem } from '../../common/catalog';
import { digestOf } from '../../system/file-digest';
import type { Description } from '../../runner/protocol';
import { settingsFile } from './folder-settings';

/** What is known of one script. It holds for as long as each of its `files` has the digest noted there. */
export interface Entry extends Pick<Description, 'globals' | 'problems' | 'files' | 'usesRecords'> {
  hash: string;
  tools: Manifest[];
  /** To be described again whatever its files say. Until then its tools stay in view. */
  stale?: boolean;
}

/** The folder as a whole. */
export interface Index {
  tools: Map<string, Manifest>;
  globals: GlobalManifest[];
  problems: Problem[];
}

export function toEntry({ tools, globals, problems, files, usesRecords }: Description, locale: string): Entry {
  const hash = digestOf(JSON.stringify([locale, files]));
  return { hash, tools: tools.map((tool) => ({ ...tool, hash })), globals, problems, files, usesRecords };
}

export function buildIndex(entries: ReadonlyMap<string, Entry>): Index {
  const tools = new Map<string, Manifest>();
  const globals = new Map<string, GlobalManifest>();
  const problems = new Map<string, { problem: Problem; importers: string[] }>();

  for (const script of [...entries.keys()].sort()) {
    function report(problem: Problem): void {
      const key = JSON.stringify([problem.file, problem.line, problem.message]);
      const known = problems.get(key) ?? { problem, importers: [] };
      if (problem.file !== script && problem.file !== settingsFile) known.importers.push(script);
      problems.set(key, known);
    }
    const clash = (message: string): void => report({ file: script, line: null, message });
    const entry = entries.get(script);
    entry?.problems.forEach(report);
    for (const tool of entry?.tools ?? []) {
      const first = tools.get(tool.id);
      if (!first) tools.set(tool.id, tool);
      else
        clash(`${tool.exportName} is left out: ${first.exportName} in ${first.script} has the same id, "${tool.id}".`);
    }
    for (const global of entry?.globals ?? []) {
      const first = globals.get(global.name);
      if (!first) globals.set(global.name, global);
      else if (first.field.kind !== global.field.kind) {
        clash(`The global "${global.name}" has another type in ${first.script}. Give both one schema, or rename one.`);
      }
    }
  }
  return { tools, globals: [...globals.values()], problems: [...problems.values()].map(withImporters) };
}

/** Why some files make no tool although nothing is wrong with them. A file that a script imports needs no word. */
export function notesOn(entries: ReadonlyMap<string, Entry>, jsxFiles: string[]): Problem[] {
  const imported = new Set(
    [...entries].flatMap(([script, { files }]) => files.flatMap(([name]) => (name === script ? [] : name))),
  );
  const toolless = [...entries].flatMap(([script, { tools, globals, problems }]) =>
    tools.length + globals.length + problems.length === 0 ? script : [],
  );
  return [...toolless, ...jsxFiles]
    .filter((file) => !imported.has(file))
    .sort()
    .map((file) => {
      const [, language] = /\.([jt]s)x$/.exec(file) ?? [];
      const message = language
        ? `A .${language}x file is not a script, so it makes no tool. Rename it to .${language}, or export its functions from a script.`
        : file.endsWith('.py')
          ? 'It has no public function and no command line, so it makes no tool. Put its work in a function, or under if __name__ == "__main__".'
          : 'It exports no function, so it makes no tool. Export one, or start its name with _ if it is a helper.';
      return { file, line: null, message };
    });
}

/** A broken helper is one problem, which names the scripts that it takes down. */
function withImporters({ problem, importers }: { problem: Problem; importers: string[] }): Problem {
  if (importers.length === 0) return problem;
  const more = importers.length > 3 ? ` and ${importers.length - 3} more` : '';
  return { ...problem, message: `${problem.message} (imported by ${importers.slice(0, 3).join(', ')}${more})` };
}
