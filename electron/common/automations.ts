import type { Field, Path, PathField, Typed } from './fields';
import { membersOf, own } from './form-values';
import { t } from './messages';
import { statusWords } from './runs';

export interface FolderTrigger {
  kind: 'folder';
  folder: string;
  /** The field that gets each file. */
  path: Path;
  /** For how long a file's size and time must not have changed. */
  settleSeconds: number;
  /** Originals stay where they are, and do not go to `done/` or `failed/`. */
  keep: boolean;
}

export interface ScheduleTrigger {
  kind: 'schedule';
  /** In the workstation's time zone. */
  cron: string;
  /** What becomes of runs that were due while the computer slept or Toolcrib was closed. */
  missed: 'once' | 'skip';
}

/** What the supervisor chooses, beside the tool's input. */
export interface AutomationSetup {
  name: string;
  toolId: string;
  trigger: FolderTrigger | ScheduleTrigger;
  /** The folder for results. */
  out?: string;
  /** Labels go to their mapped printer. */
  print: boolean;
  /** A plan of changes is applied. */
  apply: boolean;
  /** The tool's `confirm` is answered with yes. */
  confirmed: boolean;
}

export const defaultSettleSeconds = 10;
export const longestSettleSeconds = 86_400;

/** How one file, or one time of a schedule, ended. It covers what follows the run too, such as printing. */
export interface Outcome {
  at: number;
  status: 'ok' | 'failed' | 'interrupted' | 'skipped';
  /** The name under which the file arrived. */
  file?: string;
  /** Its name in `done/` or `failed/`. */
  movedAs?: string;
  /** Absent where history has no run for it. */
  runId?: string;
  reason?: string;
  warnings: string[];
}

/** A file in a hot folder that waits for more than its turn. */
export interface HeldFile {
  file: string;
  why: 'empty' | 'busy' | 'otherKind';
}

export interface AutomationView extends AutomationSetup {
  id: string;
  /** Without secrets, and without what was left at its default. */
  typed: Typed;
  /** By the supervisor. */
  paused: boolean;
  /** Why it cannot work now. It goes on by itself when the cause has gone. */
  obstacle?: Obstacle;
  /** The ids of its runs that are under way in this process. */
  running: string[];
  /** Files that are settling or waiting for their turn. */
  waiting: number;
  /** Only the first few. */
  held: HeldFile[];
  last?: Outcome;
  next?: number;
  /** The newest outcomes that nobody has marked as seen, and the number of all. */
  attention: (Outcome & { id: string })[];
  attentionCount: number;
}

export interface Obstacle {
  /** `tool`: it has gone or changed. `folder`: one cannot be used, or something else holds it up. */
  kind: 'tool' | 'folder';
  message: string;
}

export function needsAttention({ status, warnings }: Outcome): boolean {
  return status === 'failed' || status === 'interrupted' || warnings.length > 0;
}

export function outcomeWords({ status, warnings }: Outcome): string {
  return status === 'skipped' ? t('Skipped') : statusWords({ status, warnings });
}

/** In one line, for a notification or a terminal. */
export function describeOutcome(outcome: Outcome): string {
  const { file, reason = outcome.warnings[0] } = outcome;
  return [file, outcomeWords(outcome), reason].filter(Boolean).join(': ');
}

export function describeHeld({ file, why }: HeldFile): string {
  if (why === 'empty') return t('"{file}" is empty. It waits until it has content.', { file });
  if (why === 'busy') return t('"{file}" cannot be opened. It waits until it can.', { file });
  return t('"{file}" is left alone, because the tool does not take this kind of file.', { file });
}

/** The field itself, or its item, where it takes one file or a list of them. */
export function asFileField(field: Field | undefined): PathField | undefined {
  const single = field?.kind === 'list' ? field.item : field;
  return single?.kind === 'path' && single.mode === 'file' ? single : undefined;
}

/** The fields of a filled form that a hot folder can feed. */
export function fileFieldsOf(field: Field, typed: Typed | undefined, path: Path = []): { path: Path; title: string }[] {
  if (asFileField(field)) return [{ path, title: field.title }];
  if (typed === null || (field.kind !== 'group' && field.kind !== 'union')) return [];
  return membersOf(field, typed).flatMap(({ key, field: inner }) =>
    fileFieldsOf(inner, own(typed, key), [...path, key]),
  );
}

/** How many things a person should look at. */
export function attentionTotal(automations: AutomationView[]): number {
  return automations.reduce((sum, each) => sum + each.attentionCount + (each.obstacle && !each.paused ? 1 : 0), 0);
}
