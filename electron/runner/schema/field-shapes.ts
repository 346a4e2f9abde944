import type { Field } from '../../common/fields';
import type { Shape } from '../../common/zod/shape';

/**
 * The schema behind each field. A field itself is plain data that goes to the page, so the link is kept beside it.
 * What exists only in the form, such as an entry of a map, has none.
 */
export const fieldShapes = new WeakMap<Field, Shape>();

/** For each option of a union's selector: the schema of its branch and, if it is discriminated, the key's value. */
export const unionBranches = new WeakMap<Field, { schema: Shape['core']; tag?: unknown }[]>();
