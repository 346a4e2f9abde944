import { z } from 'zod';
import type { $ZodType } from 'zod/v4/core';
import type { AnyFunction, Definition } from './loaded-tool';
import { detailsOf, type Doc } from './plain';
import { checkSchema } from './zod-version';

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
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const start = /^[^(=]*\(\s*([\w$]+)\s*(?:=[^,)]*)?(?:,\s*([\w$]+))?/.exec(Function.prototype.toString.call(run));
  const [first, second] = (start?.slice(1) ?? []).map(
    (name) => def.type === 'object' && Object.hasOwn(def.shape, name),
  );
  if (def.type !== 'object' || !first) return [];
  const advice = `A paired function receives all its fields as one object. Write its parameters as ({ ${Object.keys(def.shape).join(', ')} }).`;
  if (second) throw new Error(advice);
  return [advice];
}

/** A copy, since other tools may share the schema. A description that a field has already stays. */
function withHelp(schema: $ZodType, help: Map<string, string>): $ZodType {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  function copy(change: object): $ZodType {
    const changed = z.clone(schema, z.core.util.mergeDefs(def, change));
    return changed instanceof z.ZodType ? changed.meta({ ...z.globalRegistry.get(schema), id: undefined }) : changed;
  }
  if (def.type === 'pipe') return copy({ in: withHelp(def.in, help), out: withHelp(def.out, help) });
  if (def.type === 'union') return copy({ options: def.options.map((each) => withHelp(each, help)) });
  if (def.type !== 'object') return schema;
  const fields = Object.entries(def.shape).map(([key, field]) => {
    const text = help.get(key);
    return [key, text && field instanceof z.ZodType && !hasDescription(field) ? field.describe(text) : field];
  });
  return copy({ shape: Object.fromEntries(fields) });
}

function hasDescription(field: z.ZodType): boolean {
  const { innerType } = field.def as { innerType?: z.ZodType };
  return field.description !== undefined || (innerType !== undefined && hasDescription(innerType));
}
