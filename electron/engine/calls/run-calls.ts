import type { Handlers } from '../../common/contract';
import type { Run } from '../../common/runs';
import type { EngineContext } from '../context';
import type { Job } from '../runs/job';
import { createLogReader, exportLog } from '../runs/log-reader';
import type { Workspace } from '../workspace';

type Names =
  `run.${'start' | 'stop' | 'answer' | 'get' | 'changedGlobals' | 'log' | 'exportLog'}` | `form.${'check' | 'choices'}`;

/** A run that ends sooner is drawn once, with its result; and a flood of log lines is announced this often. */
const calmFor = 40;

export function locateRun(workspace: Workspace, runId: string): { run: Run; folder: string } {
  const found = workspace.find(runId);
  if (!found) throw new Error('This run is no longer stored.');
  return found;
}

export function runCalls(context: EngineContext, open: () => Workspace): Handlers<Names> {
  const logs = createLogReader();

  function liveJob(runId: string): Job {
    const live = open().runs.live.get(runId);
    if (!live) throw new Error('The run has already ended.');
    return live.job;
  }

  return {
    'run.start'({ toolId, typed, confirmed }) {
      const { runs, presets, tools } = open();
      let timer: NodeJS.Timeout | undefined;
      const announceSoon = (): void => void (timer ??= setTimeout(() => announce({ ...live.run }), calmFor));
      function announce(run: Run): void {
        clearTimeout(timer);
        timer = undefined;
        context.emit({ type: 'run', run });
      }
      let calm = true;
      function onChange(run: Run): void {
        if (calm && run.status === 'running') announceSoon();
        else announce(run);
        calm = false;
      }
      const live = runs.start(
        { toolId, input: { typed }, attended: true, confirmed, onChange, onLog: announceSoon },
        { shown: true, onAccepted: (tool, run) => presets.keepLastTyped(tool, run.typed) },
      );
      void live.done.then(tools.keepWarm);
      return { runId: live.run.id };
    },
    'run.stop': ({ runId }) => open().runs.live.get(runId)?.stop(),
    'run.answer': ({ runId, question, typed }) => liveJob(runId).answer(question, typed),
    async 'run.get'({ runId }) {
      const { run, folder } = locateRun(open(), runId);
      return { ...run, ...(run.status === 'interrupted' && { logLines: await logs.countLines(folder) }) };
    },
    'run.changedGlobals': ({ runId }) => open().tools.changedGlobals(locateRun(open(), runId).run),
    'run.log': ({ runId, start, count }) => logs.lines(locateRun(open(), runId).folder, start, count),
    async 'run.exportLog'({ runId }) {
      const { run, folder } = locateRun(open(), runId);
      return { runId, file: await exportLog(folder), name: `${run.toolTitle.replace(/[\\/]/g, '-')} log.txt` };
    },

    'form.check': ({ owner, typed }) =>
      'runId' in owner
        ? liveJob(owner.runId).askForm('check', { owner: 'question', typed })
        : open().tools.askForm(owner, 'check', { typed }),
    'form.choices': ({ owner, typed, path }) =>
      'runId' in owner
        ? liveJob(owner.runId).askForm('choices', { owner: 'question', typed, path })
        : open().tools.askForm(owner, 'choices', { typed, path }),
  };
}
