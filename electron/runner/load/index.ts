import { join } from 'node:path';
import type { Problem } from '../../common/catalog';
import type { FileDigests, WorkerSetup } from '../protocol';
import { discoverTools } from './discover';
import { exportsAnything } from './exports-anything';
import type { LoadedTool } from './loaded-tool';
import { createEvaluator } from './modules/evaluate';
import { createGraph } from './modules/graph';
import { supplySdkToPackages } from './modules/packages';
import { installStackMapping } from './modules/stack-traces';
import { toProblem } from './problems';
import { createSources } from './sources';

export type { LoadedTool };
export { shared as sharedObjects, watchSharedState } from './shared-state';

export interface LoadedScript {
  tools: LoadedTool[];
  problems: Problem[];
  files: FileDigests;
}

installStackMapping();
supplySdkToPackages();

/** Evaluates a script and its helpers afresh and finds its tools. A failure is a problem, not a rejection. */
export async function loadScript(
  script: string,
  { folder, cacheFolder }: WorkerSetup,
  onPrepared?: (files: FileDigests) => void,
): Promise<LoadedScript> {
  const sources = createSources(folder);
  try {
    const graph = createGraph(sources, cacheFolder);
    const file = sources.real(join(folder, script));
    await graph.prepare(file);
    if (!exportsAnything(graph.compiled(file))) return { tools: [], problems: [], files: sources.digests() };
    onPrepared?.(sources.digests());
    const { exports } = await createEvaluator(graph, sources)(file);
    return { ...discoverTools({ script, file, sources }, exports), files: sources.digests() };
  } catch (error) {
    return { tools: [], problems: [toProblem(error, script, folder)], files: sources.digests() };
  }
}
