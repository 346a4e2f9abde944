import { onTestFinished } from 'vitest';
import type { AppEvent } from '../../electron/common/contract';
import type { Typed } from '../../electron/common/fields';
import { isActive, type Run } from '../../electron/common/runs';
import { createEngine, type EngineOptions, type RunOrder } from '../../electron/engine';
import { dist, tempFolder, writeFiles, type Files } from './folders';

export type TestEngine = Awaited<ReturnType<typeof openEngine>>;

/**
 * A real engine on a new folder of these files, or on an existing folder, with a new home unless one is given.
 * It is closed when the test ends; one that is `shared` between tests is its opener's to close, in afterAll.
 */
export async function openEngine(scripts: Files | string, options: Partial<EngineOptions> & { shared?: boolean } = {}) {
  const folder = typeof scripts === 'string' ? scripts : tempFolder(scripts);
  const engine = createEngine({ bundleFolder: dist, watch: true, ...options, home: options.home ?? tempFolder() });
  if (!options.shared) onTestFinished(() => engine.close());
  const events: AppEvent[] = [];
  engine.listen((event) => void events.push(event));
  await engine.openFolder(folder);

  const idOf = async (tool: string) => (await engine.findTool(tool)).id;
  const run = async (tool: string, typed: Typed = {}, extra: Partial<RunOrder> = {}) =>
    engine.execute({ toolId: await idOf(tool), input: { typed }, origin: 'api', ...extra });

  /** Resolves to the run as soon as a page has been told of a state of it that passes the test. */
  const until = (runId: string, test: (run: Run) => unknown) =>
    new Promise<Run>((resolve) => {
      const look = (event: AppEvent) => {
        if (event.type !== 'run' || event.run.id !== runId || !test(event.run)) return;
        stop();
        resolve(event.run);
      };
      const stop = engine.listen(look);
      events.forEach(look);
    });

  return {
    ...engine,
    folder,
    events,
    idOf,
    run,
    until,
    write: (files: Files) => writeFiles(folder, files),
    result: async (tool: string, typed?: Typed, extra?: Partial<RunOrder>) =>
      engine.publicResult(await run(tool, typed, extra)),
    /** Starts a run as a page does, and gives its id. */
    start: async (tool: string, typed: Typed = {}) =>
      (await engine.call('run.start', { toolId: await idOf(tool), typed })).runId,
    ended: (runId: string) => until(runId, ({ status }) => !isActive(status)),
    log: async ({ id }: { id: string }) =>
      (await engine.call('run.log', { runId: id, start: 0, count: 2000 })).map(({ text }) => text),
  };
}
