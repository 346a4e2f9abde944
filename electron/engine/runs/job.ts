import { join } from 'node:path';
import type { Manifest } from '../../common/catalog';
import { toErrorData } from '../../common/errors';
import type { Input, Issue, Typed } from '../../common/fields';
import { isTooDeep, tooDeep } from '../../common/input-limits';
import { redact, secretSpellings } from '../../common/redact';
import { t } from '../../common/messages';
import { longestWarning, mostWarnings, type ErrorData, type Run } from '../../common/runs';
import { secretsIn } from '../../common/form-values';
import { count } from '../../common/words';
import type { ReplyOf, RequestOf, RunEvent, RunOutcome } from '../../runner/protocol';
import { mapTexts } from '../map-texts';
import { formSeconds, inTime, withSecretsHidden } from '../pool/form-answer';
import type { Lease } from '../pool';
import type { Runner } from '../pool/runner-process';
import { removeFolder } from '../storage/scratch';
import { createDeadline } from './deadline';
import { openLogWriter } from './log-writer';
import { toUsedGlobal } from './used-globals';

const stopGrace = 1000;
const longestError = 20_000;

export interface JobOptions {
  /** The job changes it in place. */
  run: Run;
  input: Input;
  attended: boolean;
  /** In seconds; replaces the tool's own. */
  timeout?: number;
  runFolder: string;
  scratch: string;
  /** The tool as it is when its turn comes, a runner for it, and the secret globals that it can see. */
  prepare(): Promise<{ tool: Manifest; secrets: string[]; lease(): Lease }>;
  onAccepted(tool: Manifest): void;
  onChange(): void;
  onLog(text: string): void;
}

/** One run, from leasing a runner to the moment when all of its work has ended. */
export interface Job {
  /** Never rejects: the outcome is in the run. */
  perform(): Promise<void>;
  /** Stop, time-out and quit all come through here. With an error, the run counts as failed. */
  stop(error?: ErrorData): void;
  /** For the form of the question that is waiting. */
  askForm<Name extends 'check' | 'choices'>(name: Name, request: RequestOf<Name>): Promise<ReplyOf<Name>>;
  answer(question: number, typed: Typed): Promise<Issue[]>;
}

export function createJob(options: JobOptions): Job {
  const { run, input, attended, runFolder, onChange } = options;
  const secrets: string[] = [];
  let spellings: string[] = [];
  let runner: Runner | undefined;
  let ending: { error?: ErrorData } | undefined;
  let graceTimer: NodeJS.Timeout | undefined;
  let over = false;

  const hide = (text: string): string => redact(text, spellings);
  const hideError = ({ message, stack }: ErrorData): ErrorData => ({
    message: hide(message).slice(0, longestError),
    ...(stack && { stack: hide(stack).slice(0, longestError) }),
  });

  function keepSecret(more: string[]): void {
    secrets.push(...more);
    spellings = secretSpellings(secrets);
    run.warnings = run.warnings.map(hide);
  }

  function warn(message: string): void {
    const text = hide(message).trim() || t('The script gave a warning without a message.');
    const short = text.length > longestWarning ? `${text.slice(0, longestWarning)}…` : text;
    run.warnings = [...new Set([...run.warnings, short])];
  }

  function stop(error?: ErrorData): void {
    if (ending || over) return;
    ending = { error };
    Object.assign(run, { status: 'stopping', question: undefined });
    onChange();
    const stopping = runner;
    if (!stopping) return;
    graceTimer = setTimeout(() => void stopping.end(), stopGrace);
    stopping.request('stop', null).then(
      (worthWaiting) => (worthWaiting ? undefined : stopping.end()),
      () => {},
    );
  }

  async function inRunner(tool: Manifest, lease: Lease): Promise<RunOutcome> {
    const seconds = options.timeout ?? tool.timeout;
    const tempFolder = join(options.scratch, 'temp', run.id);
    const deadline = createDeadline(() =>
      stop({ message: `The run timed out after ${count(seconds ?? 0, 'second')}.` }),
    );
    // Starting a runner is not the script's time, but a script that hangs before it is called must still end.
    deadline.set(seconds && Math.max(seconds, formSeconds));
    const log = openLogWriter(
      runFolder,
      () => spellings,
      (text, lines) => {
        run.logLines = lines;
        options.onLog(text);
      },
    );

    function onEvent(event: RunEvent): void {
      if (over) return;
      if (event.type === 'secrets') {
        keepSecret(event.secrets);
        return void lease.runner.request('secretsNoted', null).catch(() => {});
      }
      if (event.type === 'accepted') {
        lease.begin();
        deadline.set(seconds);
        run.typed = mapTexts(event.typed, hide);
        return options.onAccepted(tool);
      }
      if (event.type === 'progress') {
        run.progress = { ...event.progress, message: hide(event.progress.message) };
      } else if (event.type === 'warning') {
        warn(event.message);
      } else if (event.type === 'warningsLeftOut') {
        warn(
          t('There were more than {count} warnings. The rest were left out here, and are in the log.', {
            count: mostWarnings,
          }),
        );
      } else if (event.type === 'global') {
        const used = toUsedGlobal(event.global, hide);
        if (used) run.globals = [...run.globals, used];
        return;
      } else if (event.type === 'question' && !ending) {
        deadline.pause();
        run.question = { ...event.question, message: hide(event.question.message) };
      } else if (event.type === 'answered') {
        deadline.resume();
        run.question = undefined;
      }
      onChange();
    }

    runner = lease.runner;
    const logged = runner.follow(onEvent, log.write);
    const { script, exportName } = tool;
    const outcome = await runner
      .request('run', { script, exportName, input, runFolder, tempFolder, attended, secrets })
      .catch((error: unknown) => ({
        status: 'failed' as const,
        error: toErrorData(error),
        reusable: false,
        usedTemp: true,
      }));
    over = true;
    deadline.pause();
    clearTimeout(graceTimer);
    if (ending || !outcome.reusable) await runner.end();
    await logged;
    lease.release();
    run.saveError = log.close();
    if (ending || !outcome.reusable || outcome.usedTemp) await removeFolder(tempFolder);
    return outcome;
  }

  async function attempt(): Promise<RunOutcome | undefined> {
    // Here, because it could not even be sent to a runner.
    if (isTooDeep(input.json))
      return { status: 'invalid', issues: [{ path: [], message: `The input is refused: ${tooDeep}` }] };
    try {
      const { tool, secrets, lease } = await options.prepare();
      keepSecret([...secrets, ...secretsIn(tool.form, input.typed), ...secretsIn(tool.form, input.json)]);
      Object.assign(run, { toolTitle: tool.title, scriptHash: tool.hash, typed: mapTexts(run.typed, hide) });
      return ending ? undefined : await inRunner(tool, lease());
    } catch (error) {
      return { status: 'failed', error: { message: toErrorData(error).message } };
    }
  }

  function askingRunner(): Runner {
    if (!runner || !run.question) throw new Error('The run is no longer waiting for an answer.');
    return runner;
  }

  return {
    stop,
    askForm: (name, request) => withSecretsHidden(inTime(askingRunner().request(name, request)), spellings),
    async perform() {
      const began = performance.now();
      const outcome = ending ? undefined : await attempt();
      over = true;
      Object.assign(run, { progress: undefined, question: undefined, duration: Math.round(performance.now() - began) });
      // A script that heeds the stop signal may return what it has so far.
      if (outcome?.status === 'ok') run.outputs = outcome.outputs;
      if (ending || !outcome) {
        Object.assign(run, { status: ending?.error ? 'failed' : 'stopped', error: ending?.error });
        return;
      }
      run.status = outcome.status;
      if (outcome.status === 'invalid')
        run.issues = outcome.issues.map((issue) => ({ ...issue, message: hide(issue.message) }));
      if (outcome.status === 'failed') run.error = hideError(outcome.error);
    },
    async answer(question, typed) {
      const asking = askingRunner();
      if (run.question?.number !== question) throw new Error('That question has already been answered.');
      // Before the script has it, so that it cannot be printed first.
      keepSecret(secretsIn(run.question.form, typed));
      return withSecretsHidden(asking.request('answer', { typed }), spellings);
    },
  };
}
