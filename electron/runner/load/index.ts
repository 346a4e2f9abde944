import { join } from 'node:path';
import type { Problem } from '../../common/catalog';
import type { FileDigests, WorkerSetup } from '../protocol';
import { discoverTools } from './discover';
import { exportsAnything } from './exports-anything';
import type { LoadedTool } from './loaded-tool';
import { createEvaluator } from './modules/evaluate';
import { createGraph, type Graph } from './modules/graph';
import { supplySdkToPackages } from './modules/packages';
import { installStackMapping } from './modules/stack-traces';
import { toProblem } from './problems';
import { createSources, type Sources } from './sources';

export type { LoadedTool };
export { prepareForDebugger } from './modules/stack-traces';
export { shared as sharedObjects, watchSharedState } from './shared-state';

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
    const { exports } = await createEvaluator(graph, sources)(file);
    return { ...discoverTools({ script, file, sources }, exports), files: sources.digests() };
  } catch (error) {
    return { tools: [], problems: [toProblem(error, script, folder)], files: sources.digests() };
  }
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
