import type { Field, Typed } from '../../electron/common/fields';
import { fitTyped, sameTyped, secretsIn, withoutSecrets } from '../../electron/common/form-values';
import type { Batch, Run } from '../../electron/common/runs';
import { keyedStore } from '../ui/keyed-store';
import type { Content } from './undo';

/** Scans can queue up, but then the form is not compared. */
const inputsKept = 20;

/** For each tool, exactly what this page gave its runs, by their names, and its batches, by their ids. */
export const resultInputs = keyedStore<[key: string, given: Content][]>();

export function noteInput(toolId: string, key: string, given: Content): void {
  resultInputs.set(toolId, [...(resultInputs.get(toolId) ?? []).slice(1 - inputsKept), [key, given]]);
}

function inputOf(toolId: string, key: string | undefined): Content | undefined {
  return resultInputs.get(toolId)?.find(([known]) => known === key)?.[1];
}

/** Whether Run would now be given something else than this result was. */
export function formHasChanged(form: Field, now: Content, shown: Run | Batch): boolean {
  const isBatch = 'items' in shown;
  const given = inputOf(shown.toolId, isBatch ? shown.id : shown.name);
  if (given) {
    if (!sameTyped(given.batch?.files, now.batch?.files)) return true;
    if (given.typed === now.typed) return false;
    return differ(form, given.typed, now.typed) || !sameTyped(secretsIn(form, given.typed), secretsIn(form, now.typed));
  }
  // It is from another page, or from before a reload. The engine tells of no secrets, and of no batch's form.
  return isBatch || now.batch !== undefined || differ(form, shown.typed, now.typed);
}

/** What a branch that is not chosen holds makes no difference, nor whether a list's items are split yet. */
function differ(form: Field, one: Typed, other: Typed): boolean {
  const inForce = (typed: Typed): Typed => withoutSecrets(form, fitTyped(form, typed).typed);
  return !sameTyped(inForce(one), inForce(other));
}
