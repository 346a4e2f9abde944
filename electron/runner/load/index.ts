import { join } from 'node:path';
import type { Problem } from '../../common/catalog';
import { nameInFolder } from '../../system/script-paths';
import { isTestFile } from '../../system/test-files';
import type { FileDigests, WorkerSetup } from '../protocol';
import { discoverTools, toolOfFunction } from './discover';
import { exportsAnything } from './exports-anything';
import type { AnyFunction, LoadedTool } from './loaded-tool';
import { createEvaluator } from './modules/evaluate';
import { createGraph, type Graph } from './modules/graph';
import { supplySdkToPackages } from './modules/packages';
import { installStackMapping } from './modules/stack-traces';
import { toProblem } from './problems';
import { createSources, type Sources } from './sources';

export type { LoadedTool };
export { prepareForDebugger } from './modules/stack-traces';
export { plainProperties, sharedObjects, watchSharedState } from './shared-state';

export interface LoadedScript {
  tools: LoadedTool[];
  problems: Problem[];
  files: FileDigests;
}

/** What is known of a script and its helpers before any of them is evaluated. */
export interface Prepared {
  files: FileDigests;
  /** All that they import. */
  specifiers: string[];
  texts: string[];
}

installStackMapping();
supplySdkToPackages();

/** Evaluates a script and its helpers afresh and finds its tools. A failure is a problem, not a rejection. */
export async function loadScript(
  script: string,
  { folder, cacheFolder }: WorkerSetup,
  onPrepared?: (prepared: Prepared) => void,
): Promise<LoadedScript> {
  const sources = createSources(folder);
  try {
    const graph = createGraph(sources, cacheFolder);
    const file = sources.real(join(folder, script));
    await graph.prepare(file);
    if (!exportsAnything(graph.compiled(file))) return { tools: [], problems: [], files: sources.digests() };
    onPrepared?.(summarise(file, graph, sources));
    const { exports } = await createEvaluator(graph, sources).evaluate(file);
    return { ...discoverTools({ script, file, sources }, exports), files: sources.digests() };
  } catch (error) {
    return { tools: [], problems: [toProblem(error, script, folder)], files: sources.digests() };
  }
}

/** A test file, loaded as a script is. */
export interface LoadedTests {
  evaluate(): Promise<unknown>;
  /** The tool that one of the files imported so far makes of this function. Throws where there is none. */
  findTool(run: AnyFunction): LoadedTool;
}

export function loadTests(
  name: string,
  { folder, cacheFolder }: Pick<WorkerSetup, 'folder' | 'cacheFolder'>,
): LoadedTests {
  const sources = createSources(folder);
  const graph = createGraph(sources, cacheFolder);
  const evaluator = createEvaluator(graph, sources);
  const tools = new Map<AnyFunction, LoadedTool>();
  return {
    async evaluate() {
      const file = sources.real(join(folder, name));
      await graph.prepare(file);
      return evaluator.evaluate(file);
    },
    findTool(run) {
      for (const [file, exports] of evaluator.evaluated()) {
        if (tools.has(run) || isTestFile(file)) continue;
        const tool = toolOfFunction({ script: nameInFolder(folder, file), file, sources }, exports, run);
        if (tool) tools.set(run, tool);
      }
      const tool = tools.get(run);
      if (tool) return tool;
      throw new TypeError(`${run.name || 'This function'} is not a tool of any script that the test imports.`);
    },
  };
}

function summarise(file: string, graph: Graph, sources: Sources): Prepared {
  const reached = new Set([file]);
  for (const each of reached)
    for (const { kind, path } of graph.imports(each)) if (kind === 'source') reached.add(path);
  const texts = [...reached].flatMap((each) => {
    try {
      return sources.text(each);
    } catch {
      // The script may never reach the import of a file that cannot be read.
      return [];
    }
  });
  const specifiers = [...reached].flatMap((each) => graph.imports(each).map(({ specifier }) => specifier));
  return { files: sources.digests(), specifiers, texts };
}
