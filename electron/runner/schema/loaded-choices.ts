import { messageOf } from '../../common/errors';
import type { Choices, Option, Path } from '../../common/fields';
import { inputLimits } from '../../common/input-limits';
import { t } from '../../common/messages';
import { findOption, notAnOption } from '../../common/text-parsers';
import type { Meta, Schema } from '../../common/zod/definitions';
import { shapeOf } from '../../common/zod/shape';
import type { TableInput } from '../../sdk/table-field';
import { tableOutline, tableReaderIn } from './table-field';
import type { Result } from '../../common/zod/steps';
import { afterName, FieldError, Unread } from './marks';
import { issuesOf, startPass, type Pass, type ReadContext, type Scope } from './pass';

/** Parses one of the other fields. */
type Parse = (schema: Schema, value: unknown, pass: Pass) => Result;

/** Calls the loader of a `field.choice` with the fields of the objects around it; the nearest win. */
export async function callLoader(
  { loadOptions }: Meta,
  scopes: Scope[],
  context: ReadContext,
  parse: Parse,
): Promise<Choices> {
  const fields = new Map<string, { value: unknown; path: Path }>();
  for (const { properties, values, path, keys } of scopes) {
    for (const [key, schema] of Object.entries(properties)) {
      const pass = { ...startPass(context, true), keys: [...keys, key] };
      const result = await parse(schema, Object.hasOwn(values, key) ? values[key] : undefined, pass);
      const unread = result.value instanceof Unread;
      const valid = !unread && issuesOf(result, pass).length === 0;
      let value = valid ? result.value : undefined;
      const reader = tableReaderIn(shapeOf(schema).meta);
      if (reader && value) value = await tableOutline(reader, value as TableInput, pass).catch(() => undefined);
      fields.set(key, { value, path: [...path, key] });
    }
  }
  // Noting what the loader reads spares the author a list of dependencies.
  const read = new Set<Path>();
  const others = {};
  for (const [key, { value, path }] of fields) {
    Object.defineProperty(others, key, { enumerable: true, get: () => (read.add(path), value) });
  }
  try {
    const options = optionsFrom(await (loadOptions as (others: object) => unknown)(others));
    return { options, dependsOn: [...read] };
  } catch (error) {
    return { options: [], error: messageOf(error), dependsOn: [...read] };
  }
}

function optionsFrom(returned: unknown): Option[] {
  const entries = returned instanceof Set ? [...returned] : returned;
  if (!Array.isArray(entries)) throw new Error('The function given to field.choice must return a list of options.');
  if (entries.length > inputLimits.options) {
    throw new Error(t('There are more than {limit, number} options.', { limit: inputLimits.options }));
  }
  const options = entries.map((entry: unknown): Option => {
    const { value, label = value } = (typeof entry === 'object' && entry ? entry : { value: entry }) as Meta;
    if (typeof value !== 'string' && typeof value !== 'number') {
      throw new Error('An option of field.choice must be a string or { value, label }.');
    }
    return { text: String(value), label: String(label) };
  });
  return [...new Map(options.map((option) => [option.text, option])).values()];
}

/** The option that was picked, as it is offered now. */
export async function checkPick(meta: Meta, pick: string, pass: Pass, parse: Parse): Promise<string> {
  const { options, error } = await callLoader(meta, pass.scopes, pass.read, parse);
  if (error !== undefined)
    throw new FieldError(afterName(t('the options could not be loaded: {reason}', { reason: error })));
  const option = findOption(options, pick);
  if (option) return option.text;
  throw new FieldError(afterName(notAnOption(pick, options).problem));
}
