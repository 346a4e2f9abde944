import type { Manifest } from '../../common/catalog';
import { t } from '../../common/messages';
import { redact, secretSpellings } from '../../common/redact';
import { longestWarning, mostWarnings, type ErrorData, type Run } from '../../common/runs';
import type { RunEvent, RunOutcome } from '../../runner/protocol';
import { mapTexts } from '../map-texts';
import { toUsedGlobal } from './used-globals';

const longestError = 20_000;

/** How a job ended. */
export interface JobResult {
  /** Absent where the script was never reached. */
  outcome?: RunOutcome;
  /** It was stopped. With an error, as after a time-out, the run counts as failed. */
  stopped?: { error?: ErrorData };
  /** Why the log is incomplete. */
  logError?: string;
}

/**
 * The only place where a run changes. Each change makes a new `run`, so whoever holds an earlier one can rely on it.
 * Whatever a script says enters the run here, and so this is also where secrets are taken out.
 */
export interface RunState {
  readonly run: Run;
  readonly secrets: string[];
  /** Of the secrets, as `redact` takes them. */
  readonly spellings: string[];
  keepSecret(values: string[]): void;
  /** Its turn has come. */
  start(): void;
  /** The script may have been edited while the run waited. */
  useTool(tool: Manifest): void;
  receive(event: RunEvent): void;
  countLog(lines: number): void;
  stop(): void;
  /** `record` stores the finished run before anyone is told of it, and returns why it could not, if so. */
  finish(result: JobResult, record: (run: Run) => string | undefined): void;
}

export function createRunState(queued: Run, onChange: (run: Run) => void): RunState {
  const secrets: string[] = [];
  let spellings: string[] = [];
  let run = queued;
  let began: number | undefined;

  const hide = (text: string): string => redact(text, spellings);
  const hideError = ({ message, stack }: ErrorData): ErrorData => ({
    message: hide(message).slice(0, longestError),
    ...(stack && { stack: hide(stack).slice(0, longestError) }),
  });

  /** For what nobody needs to hear of at once; it goes out with the next change. */
  function note(changes: Partial<Run>): void {
    run = { ...run, ...changes };
  }
  function change(changes: Partial<Run>): void {
    note(changes);
    onChange(run);
  }

  function keepSecret(values: string[]): void {
    secrets.push(...values);
    spellings = secretSpellings(secrets);
    note({ typed: mapTexts(run.typed, hide), warnings: run.warnings.map(hide) });
  }

  function warn(message: string): void {
    const text = hide(message).trim() || t('The script gave a warning without a message.');
    const short = text.length > longestWarning ? `${text.slice(0, longestWarning)}…` : text;
    change({ warnings: [...new Set([...run.warnings, short])] });
  }

  function receive(event: RunEvent): void {
    switch (event.type) {
      case 'secrets':
        return keepSecret(event.secrets);
      case 'accepted':
        return note({ typed: mapTexts(event.typed, hide) });
      case 'global': {
        const used = toUsedGlobal(event.global, hide);
        return used && note({ globals: [...run.globals, used] });
      }
      case 'progress':
        return change({ progress: { ...event.progress, message: hide(event.progress.message) } });
      case 'warning':
        return warn(event.message);
      case 'warningsLeftOut':
        return warn(
          t('There were more than {count} warnings. The rest were left out here, and are in the log.', {
            count: mostWarnings,
          }),
        );
      case 'question':
        if (run.status === 'stopping') return;
        return change({ question: { ...event.question, message: hide(event.question.message) } });
      case 'answered':
        return change({ question: undefined });
    }
  }

  function ending({ outcome, stopped }: JobResult): Partial<Run> {
    // A script that heeds the stop signal may return what it has so far.
    const outputs = outcome?.status === 'ok' ? outcome.outputs : [];
    if (stopped || !outcome) return { status: stopped?.error ? 'failed' : 'stopped', error: stopped?.error, outputs };
    if (outcome.status === 'ok') return { status: 'ok', outputs };
    if (outcome.status === 'failed') return { status: 'failed', error: hideError(outcome.error) };
    return { status: 'invalid', issues: outcome.issues.map((issue) => ({ ...issue, message: hide(issue.message) })) };
  }

  return {
    get run() {
      return run;
    },
    get spellings() {
      return spellings;
    },
    secrets,
    keepSecret,
    receive,
    start() {
      began = performance.now();
      change({ status: 'running', startedAt: Date.now() });
    },
    useTool: (tool) => note({ toolTitle: tool.title, scriptHash: tool.hash }),
    countLog: (logLines) => note({ logLines }),
    stop: () => change({ status: 'stopping', question: undefined }),
    finish(result, record) {
      const duration = began === undefined ? 0 : Math.round(performance.now() - began);
      note({ ...ending(result), progress: undefined, question: undefined, duration, saveError: result.logError });
      const saveError = record(run);
      change(saveError === undefined ? {} : { saveError });
    },
  };
}
