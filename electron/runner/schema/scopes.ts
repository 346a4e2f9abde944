import type { Field, Path, Typed } from '../../common/fields';
import { branchOf, fieldAt, typedAt } from '../../common/form-values';
import { definitionOf } from '../../common/zod/definitions';
import { fieldShapes } from './field-shapes';
import type { Scope } from './pass';
import { readTyped } from './read-typed';
import { typeOf } from './value-type';

/** The objects around a place in the form, outermost first, each with what is typed in it so far. */
export function scopesAt(form: Field, all: Typed, place: Path, locale: string): Scope[] {
  return place.flatMap((_, length) => {
    const path = place.slice(0, length);
    const typed = typedAt(all, path);
    const field = fieldAt(form, path, all);
    let branch = field;
    while (branch?.kind === 'union') branch = branch.branches[branchOf(branch, typed)];
    const shape = branch && fieldShapes.get(branch);
    const type = shape && typeOf(shape);
    if (!field || type?.type !== 'object') return [];
    const { value } = readTyped(field, typed, undefined, locale, { whole: true });
    return [
      {
        properties: Object.fromEntries(type.properties),
        values: Object(value) as Scope['values'],
        path,
        keys: objectKeys(form, all, path),
      },
    ];
  });
}

/** The keys of a place in the form that a run would note too: those of objects, not of lists, tuples or records. */
export function objectKeys(form: Field, typed: Typed, path: Path): string[] {
  return path.flatMap((key, length) => {
    const around = path.slice(0, length);
    let parent = fieldAt(form, around, typed);
    while (parent?.kind === 'union') parent = parent.branches[branchOf(parent, typedAt(typed, around))];
    const shape = parent?.kind === 'group' && !parent.role ? fieldShapes.get(parent) : undefined;
    return shape && definitionOf(shape.core).type !== 'record' ? [String(key)] : [];
  });
}
