import { listOfProblems, phaseSentence } from '../../../common/changes';
import { codeOf, messageOf } from '../../../common/errors';
import type { Engine } from '../../../engine';
import { command, UsageError } from '../command-line';
import { interruption, stoppedCode } from '../interruption';
import { withEngine } from '../scripts-folder';
import { openProgress } from '../terminal/progress';
import { print, printJson, say } from '../terminal/streams';

/** What `apply` and `undo` print with `--json`. This shape is public. */
interface Report {
  id?: string;
  status: 'ok' | 'invalid' | 'failed' | 'stopped';
  /** How many steps are in force afterwards. */
  inForce?: number;
  /** The steps that Undo left as they are. */
  left: { path: string; message: string }[];
  /** About an Undo that is complete: what it kept. */
  warning?: string;
  error?: { message: string };
}

type Work = 'applying' | 'undoing';

const exitCodes = { ok: 0, failed: 1, invalid: 2, stopped: stoppedCode };

async function perform(engine: Engine, id: string, work: Work): Promise<Report & { sentence: string }> {
  const display = openProgress();
  const { state, paths } = await engine
    .workOnChanges(id, work, { signal: interruption, onProgress: display.show })
    .finally(display.close);
  const sentence = [phaseSentence(state, paths.length), state.reason].filter(Boolean).join(' ');
  const left = state.problems.map(([step, message]) => ({ path: paths[step] ?? '', message }));
  const report = { id, inForce: state.done.length, left, sentence };
  if (state.phase === (work === 'applying' ? 'applied' : 'undone'))
    return { ...report, status: 'ok', warning: state.reason };
  return { ...report, status: interruption.aborted ? 'stopped' : 'failed', error: { message: sentence } };
}

function commandFor(name: 'apply' | 'undo', work: Work): (args: string[]) => Promise<number> {
  // A run is found by its id alone. `--scripts` is taken so that an alias which adds it works here too.
  const options = { scripts: 'text', language: 'text', json: 'flag' } as const;
  return command(name, { options, most: 1 }, async ({ json, language }, id?: string) => {
    if (id === undefined) throw new UsageError(`Name a run: toolcrib ${name} RUN_ID. "toolcrib run" prints its id.`);
    const { sentence, ...report } = await withEngine((engine) => perform(engine, id, work), { language }).catch(
      (error: unknown): Report & { sentence: string } => ({
        status: codeOf(error) === 'UNKNOWN_RUN' ? 'invalid' : 'failed',
        left: [],
        error: { message: messageOf(error) },
        sentence: messageOf(error),
      }),
    );
    if (json) printJson(report);
    else if (report.status === 'ok') print(sentence);
    else
      say([sentence, listOfProblems(report.left.map(({ path, message }) => `${path}: ${message}`))].join('\n').trim());
    return exitCodes[report.status];
  });
}

export const apply = commandFor('apply', 'applying');
export const undo = commandFor('undo', 'undoing');
