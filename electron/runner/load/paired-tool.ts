import { z } from 'zod';
import type { $ZodType } from 'zod/v4/core';
import { definitionOf, metaOf } from '../../common/zod/definitions';
import { copyWith } from '../../common/zod/steps';
import type { AnyFunction, Definition } from './loaded-tool';
import { detailsOf, type Doc } from './plain';
import { checkSchema } from '../../common/zod/version';

/** `export function greet(input)` beside `export const greetSchema`. */
export function pairedTool(run: AnyFunction, schema: unknown, doc: Doc): Definition {
  checkSchema(schema);
  const warnings = checkParameters(run, schema);
  // `@param name` and `@param input.name` both mean the field `name`.
  const help = doc.tags.flatMap(({ name, key, text }): [string, string][] =>
    name === 'param' && key && text ? [[key.slice(key.indexOf('.') + 1), text]] : [],
  );
  return { ...detailsOf(doc), schema: help.length > 0 ? withHelp(schema, new Map(help)) : schema, call: run, warnings };
}

/** `add(a, b)` beside a schema of `a` and `b` would get the whole input as `a`. One such name may still be meant so. */
function checkParameters(run: AnyFunction, schema: $ZodType): string[] {
  const { shape } = definitionOf(schema);
  const start = /^[^(=]*\(\s*([\w$]+)\s*(?:=[^,)]*)?(?:,\s*([\w$]+))?/.exec(Function.prototype.toString.call(run));
  const [first, second] = (start?.slice(1) ?? []).map((name) => shape && Object.hasOwn(shape, name));
  if (!shape || !first) return [];
  const advice = `A paired function receives all its fields as one object. Write its parameters as ({ ${Object.keys(shape).join(', ')} }).`;
  if (second) throw new Error(advice);
  return [advice];
}

/** A copy, since other tools may share the schema. A description that a field has already stays. */
function withHelp(schema: $ZodType, help: Map<string, string>): $ZodType {
  const { in: first, out: second, options, shape } = definitionOf(schema);
  function copy(change: object): $ZodType {
    const changed = copyWith(schema, change);
    return changed instanceof z.ZodType ? changed.meta({ ...metaOf(schema), id: undefined }) : changed;
  }
  if (first && second) return copy({ in: withHelp(first, help), out: withHelp(second, help) });
  if (options) return copy({ options: options.map((each) => withHelp(each, help)) });
  if (!shape) return schema;
  const fields = Object.entries(shape).map(([key, field]) => {
    const text = help.get(key);
    return [key, text && field instanceof z.ZodType && !hasDescription(field) ? field.describe(text) : field];
  });
  return copy({ shape: Object.fromEntries(fields) });
}

function hasDescription(field: $ZodType): boolean {
  const { innerType } = definitionOf(field);
  return metaOf(field).description !== undefined || (innerType !== undefined && hasDescription(innerType));
}
