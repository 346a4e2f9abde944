import type { Node } from '@babel/types';
import type { Doc } from './jsdoc';
import type { Scope } from './scopes';
import type { Shape } from './shapes';

/** Types nest in every way, so each reader reaches the others through here. */
export interface TypeContext {
  scope: Scope;
  generics: ReadonlyMap<string, Shape>;
  /** The named types that are being read, outermost first, to notice one that contains itself. */
  open: { declaration: object; given: Shape[]; shape?: Shape }[];
  /** How many more types may be read for this parameter. */
  budget: { left: number };
  /** The zod schema that the script exports under this name, for `z.infer`. */
  schemaNamed(name: string, scope: Scope): Shape | undefined;
  readType(node: Node, context: TypeContext): Shape;
  /** As `readType`, with a budget of its own. */
  readWholeType(node: Node, context: TypeContext): Shape;
  /** Reads a JSDoc `@typedef`. */
  readTypedef(name: string, doc: Doc, context: TypeContext): Shape;
  /** The parameters of a function type as a tuple, for `Parameters<typeof f>`. */
  parametersOf(type: Node, context: TypeContext): Shape | undefined;
}
