// Takes back a Reset, a preset, a refill or anything else that filled the whole form at once.
import type { Field, Typed } from '../../electron/common/fields';
import { fitTyped, sameTyped } from '../../electron/common/form-values';
import type { StagedBatch } from '../form/state';

/** All that a person has put into a form. */
export interface Content {
  typed: Typed;
  /** Files waiting for Run, which then runs once for each. */
  batch?: StagedBatch;
}

interface Step extends Content {
  /** The script may be edited before the step is taken. */
  form: Field;
}

export interface Steps {
  undo: Step[];
  redo: Step[];
}

export const noSteps: Steps = { undo: [], redo: [] };

const stepsKept = 20;

/** A fill that changes nothing is no step: a second tap on Reset must not hide what the first one erased. */
export function afterFill(steps: Steps, form: Field, before: Content, after: Content): Steps {
  if (sameTyped(before.typed, after.typed) && before.batch === after.batch) return steps;
  return { undo: [...steps.undo, { typed: before.typed, batch: before.batch, form }].slice(-stepsKept), redo: [] };
}

/** What the form holds `now` becomes a step the other way, so neither direction loses anything. */
export function takeStep(steps: Steps, way: keyof Steps, form: Field, now: Content): [Content, Steps] | undefined {
  const step = steps[way].at(-1);
  if (!step) return undefined;
  const back = way === 'undo' ? 'redo' : 'undo';
  const content =
    step.form === form
      ? { typed: step.typed, batch: step.batch }
      : { typed: fitTyped(form, step.typed).typed, batch: undefined };
  return [
    content,
    {
      ...steps,
      [way]: steps[way].slice(0, -1),
      [back]: [...steps[back], { typed: now.typed, batch: now.batch, form }],
    },
  ];
}
