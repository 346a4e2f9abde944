import type { Handlers } from '../../common/contract';
import { t } from '../../common/messages';
import { redact, secretSpellings } from '../../common/redact';
import type { Run } from '../../common/runs';
import type { EngineContext } from '../context';
import { locateRun } from '../run-files';
import type { Job } from '../runs/job';
import { createLogReader, exportLog } from '../runs/log-reader';
import { changedGlobals } from '../runs/used-globals';
import { globalsInForce, secretsInForce } from '../worker-setup';
import type { Workspace } from '../workspace';

type Names = `run.${'start' | 'stop' | 'answer' | 'get' | 'changedGlobals' | 'log' | 'exportLog'}`;

/** In milliseconds. A run that ends before its `start` is announced is drawn once, with its result. */
const announceDelays = { start: 40, log: 125 };

export function liveJob(workspace: Workspace, runId: string): Job {
  const live = workspace.runs.live.get(runId);
  if (!live) throw new Error(t('The run has already ended.'));
  return live.job;
}

export function runCalls(context: EngineContext, open: () => Workspace): Handlers<Names> {
  const logs = createLogReader();

  return {
    'run.start'({ toolId, typed, name, confirmed, operator, live: isLive }) {
      const { runs, presets, runners, catalog } = open();
      let timer: NodeJS.Timeout | undefined;
      const announceIn = (delay: number): void => void (timer ??= setTimeout(() => announce(live.run), delay));
      function announce(run: Run): void {
        clearTimeout(timer);
        timer = undefined;
        context.emit({ type: 'run', run });
      }
      let isFirst = true;
      function onChange(run: Run): void {
        if (isFirst && run.status === 'running') announceIn(announceDelays.start);
        else announce(run);
        isFirst = false;
      }
      const live = runs.start({
        toolId,
        input: { typed },
        origin: 'window',
        name,
        attended: !isLive,
        live: isLive,
        confirmed,
        operator,
        onChange,
        onLog: () => announceIn(announceDelays.log),
        onAccepted: presets.keepLastTyped,
      });
      void live.done.then(runners.keepWarm);
      const isScan = catalog.manifest(toolId)?.clearAfterRun ?? false;
      void live.done.then((run) => context.printers.printAutomatically({ run, folder: live.folder }, isScan));
      return { runId: live.run.id };
    },
    'run.stop': ({ runId }) => open().runs.live.get(runId)?.stop(),
    'run.answer': ({ runId, question, typed }) => liveJob(open(), runId).answer(question, typed),
    async 'run.get'({ runId }) {
      const { run, folder } = locateRun(open(), runId);
      return { ...run, ...(run.status === 'interrupted' && { logLines: await logs.countLines(folder) }) };
    },
    async 'run.changedGlobals'({ runId }) {
      const { catalog, globals } = open();
      const { run } = locateRun(open(), runId);
      const stored = await globals.all();
      const declared = [...catalog.globalsOf(catalog.manifest(run.toolId)?.script ?? ''), ...catalog.globals()];
      const spellings = secretSpellings(secretsInForce(context, catalog, stored));
      return changedGlobals(run.globals, declared, globalsInForce(context, stored), (text) => redact(text, spellings));
    },
    'run.log': ({ runId, start, count }) => logs.lines(locateRun(open(), runId).folder, start, count),
    async 'run.exportLog'({ runId }) {
      const { run, folder } = locateRun(open(), runId);
      const name = t('{tool} log', { tool: run.toolTitle.replace(/[\\/]/g, '-') });
      return { runId, file: await exportLog(folder), name: `${name}.txt` };
    },
  };
}
