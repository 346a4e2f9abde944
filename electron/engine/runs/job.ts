import { join } from 'node:path';
import type { Manifest } from '../../common/catalog';
import { toErrorData } from '../../common/errors';
import type { Input, Issue, Typed } from '../../common/fields';
import { secretsIn } from '../../common/form-values';
import { isTooDeep, tooDeepReason } from '../../common/input-limits';
import { t } from '../../common/messages';
import type { ErrorData } from '../../common/runs';
import type { ReplyOf, RequestOf, RunEvent, RunOutcome } from '../../runner/protocol';
import type { Lease } from '../pool';
import { formSeconds, inTime, withSecretsHidden } from '../pool/form-answer';
import type { Runner } from '../pool/runner-process';
import { removeFolder } from '../storage/scratch';
import type { PreparedRun } from '../tool-runners';
import { createDeadline, timedOut } from './deadline';
import { openLogWriter } from './log-writer';
import type { JobResult, RunState } from './run-state';

const stopGrace = 1000;

export interface JobOptions {
  state: RunState;
  input: Input;
  attended: boolean;
  /** In seconds; replaces the tool's own. */
  timeout?: number;
  runFolder: string;
  scratch: string;
  prepare(): Promise<PreparedRun>;
  /** The input is valid, and the script is about to be called. */
  onAccepted(tool: Manifest): void;
  onLog(text: string): void;
}

/** The work of one run, from leasing a runner to the moment when all of it has ended. */
export interface Job {
  /** Never rejects. */
  perform(): Promise<JobResult>;
  /** Stop, time-out and quit all come through here. With an error, the run counts as failed. */
  stop(error?: ErrorData): void;
  /** For the form of the question that is waiting. */
  askForm<Name extends 'check' | 'choices' | 'previewTable'>(
    name: Name,
    request: RequestOf<Name>,
  ): Promise<ReplyOf<Name>>;
  answer(question: number, typed: Typed): Promise<Issue[]>;
}

export function createJob(options: JobOptions): Job {
  const { state, input, attended, runFolder } = options;
  let runner: Runner | undefined;
  let stopped: JobResult['stopped'];
  let logError: string | undefined;
  let graceTimer: NodeJS.Timeout | undefined;
  let over = false;

  function stop(error?: ErrorData): void {
    if (stopped || over) return;
    stopped = { error };
    state.stop();
    const stopping = runner;
    if (!stopping) return;
    graceTimer = setTimeout(() => void stopping.end(), stopGrace);
    stopping.request('stop', null).then(
      (worthWaiting) => (worthWaiting ? undefined : stopping.end()),
      () => {},
    );
  }

  async function inRunner(tool: Manifest, lease: Lease, tables: PreparedRun['tables']): Promise<RunOutcome> {
    const seconds = options.timeout ?? tool.timeout;
    const tempFolder = join(options.scratch, 'temp', state.run.id);
    const deadline = createDeadline(() => stop({ message: timedOut(seconds ?? 0) }));
    // Starting a runner is not the script's time, but a script that hangs before it is called must still end.
    deadline.set(seconds && Math.max(seconds, formSeconds));
    const log = openLogWriter(
      runFolder,
      () => state.spellings,
      (text, lines) => {
        state.countLog(lines);
        options.onLog(text);
      },
    );

    function onEvent(event: RunEvent): void {
      if (over) return;
      state.receive(event);
      if (event.type === 'secrets') lease.runner.request('secretsNoted', null).catch(() => {});
      if (event.type === 'question') deadline.pause();
      if (event.type === 'answered') deadline.resume();
      if (event.type !== 'accepted') return;
      lease.begin();
      deadline.set(seconds);
      options.onAccepted(tool);
    }

    runner = lease.runner;
    const logged = runner.follow(onEvent, log.write);
    const { script, exportName } = tool;
    const outcome = await runner
      .request('run', {
        script,
        exportName,
        input,
        runFolder,
        tempFolder,
        attended,
        live: state.run.live,
        operator: state.run.operator,
        secrets: state.secrets,
        tables,
      })
      .catch((error: unknown) => ({
        status: 'failed' as const,
        error: toErrorData(error),
        reusable: false,
        usedTemp: true,
      }));
    over = true;
    deadline.pause();
    clearTimeout(graceTimer);
    if (stopped || !outcome.reusable) await runner.end();
    await logged;
    lease.release();
    logError = log.close();
    if (stopped || !outcome.reusable || outcome.usedTemp) await removeFolder(tempFolder);
    return outcome;
  }

  async function attempt(): Promise<RunOutcome | undefined> {
    // Here, because it could not even be sent to a runner.
    if (isTooDeep(input.json)) {
      const message = t('The input is refused: {reason}', { reason: tooDeepReason() });
      return { status: 'invalid', issues: [{ path: [], message }] };
    }
    const { tool, secrets, tables, lease } = await options.prepare();
    state.keepSecret([...secrets, ...secretsIn(tool.form, input.typed), ...secretsIn(tool.form, input.json)]);
    state.useTool(tool);
    return stopped ? undefined : inRunner(tool, lease(), tables);
  }

  function askingRunner(): Runner {
    if (!runner || !state.run.question) throw new Error(t('The run is no longer waiting for an answer.'));
    return runner;
  }

  return {
    stop,
    askForm: (name, request) => withSecretsHidden(inTime(askingRunner().request(name, request)), state.spellings),
    async perform() {
      const outcome = await attempt().catch((error: unknown): RunOutcome => {
        return { status: 'failed', error: { message: toErrorData(error).message } };
      });
      over = true;
      return { outcome, stopped, logError };
    },
    async answer(number, typed) {
      const asking = askingRunner();
      const { question } = state.run;
      if (question?.number !== number) throw new Error(t('That question has already been answered.'));
      // Before the script has it, so that it cannot be printed first.
      state.keepSecret(secretsIn(question.form, typed));
      return withSecretsHidden(asking.request('answer', { typed }), state.spellings);
    },
  };
}
