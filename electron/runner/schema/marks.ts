// What the reader and the guarded schema tell each other, and how both word a message before its field is known.
import type { Path } from '../../common/fields';
import { t } from '../../common/messages';
import type { Schema } from '../../common/zod/definitions';

/** Stands in for text that could not be read. Its issue is already known, so the schema says nothing about it. */
export class Unread {}

/** Stands in for a field that is switched off, where leaving it out would bring in its default. */
export const switchedOff = Symbol('switched off');

/** The branch that was picked for a value. Left to itself, zod would take the first that fits. */
export const pickedBranches = new WeakMap<object, Schema>();

/** Stands for the field's name in a message; alone, it asks for the usual words for zod's issue. */
export const nameMark = '\0';

/** Stands for the start of the field's key on the command line, as in `cutList.`. */
export const keyMark = '\u0001';

/** The message of an issue that only keeps later checks from seeing a value that is not there yet. */
export const silent = '\0\0';

export interface Finding {
  path: Path;
  message: string;
}

/** Thrown while a value is read. Its message names the field by `nameMark`. */
export class FieldError extends Error {}

/** `problem` is a whole message, which follows the field's name and a colon. */
export function afterName(problem: string): string {
  return t('{name}: {problem}', { name: nameMark, problem });
}
