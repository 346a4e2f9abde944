// From a zod schema to its form, and from what was typed there to the value that the script receives.
import { createRequire } from 'node:module';
import type { Choices, Field, Input, Issue, Path, Typed, TypedGroup } from '../../common/fields';
import { fieldAt, isGroup, own, secretsIn, typedAt, withoutSecrets } from '../../common/form-values';
import { isTableField, tableParts, tableTyped } from '../../common/form-values/tables';
import { t } from '../../common/messages';
import type { TableFieldPreview } from '../../common/table-field';
import { findRegistriesIn, type Schema } from '../../common/zod/definitions';
import type { Payload } from '../../common/zod/steps';
import type { TableInput } from '../../sdk/table-field';
import { fieldShapes } from './field-shapes';
import { buildForm } from './form';
import { runGuarded } from './guarded';
import { toJsonSchema } from './json-schema';
import { callLoader } from './loaded-choices';
import type { Finding } from './marks';
import { toIssues } from './messages';
import { isSamePath } from './parsers';
import { issuesOf, startPass, type Pass, type ReadContext } from './pass';
import { readTyped } from './read-typed';
import { objectKeys, scopesAt } from './scopes';
import { previewTableField, tableReaderIn } from './table-field';
import { toTyped } from './to-typed';

export type { ReadContext };

findRegistriesIn(createRequire(process.execPath).cache);

type Refused = { ok: false; issues: Issue[] };

export function describeSchema(
  schema: Schema,
  { locale, name }: ReadContext,
): { form: Field; inputSchema: Record<string, unknown>; warnings: string[] } {
  const { form, warnings } = buildForm(schema, locale, name);
  // Through JSON, so that a fresh manifest equals one from the cache.
  return { form: JSON.parse(JSON.stringify(form)) as Field, inputSchema: toJsonSchema(schema), warnings };
}

const forms = new WeakMap<Schema, Map<string, Field>>();

function formOf(schema: Schema, { locale, name }: ReadContext): Field {
  const known = forms.get(schema) ?? new Map<string, Field>();
  const key = JSON.stringify([locale, name]);
  const form = known.get(key) ?? buildForm(schema, locale, name).form;
  forms.set(schema, known.set(key, form));
  return form;
}

function issuesAfter(form: Field, typed: Typed | undefined, findings: Finding[], result: Payload, pass: Pass): Issue[] {
  if (findings.length === 0 && result.issues.length === 0) return [];
  return toIssues(form, typed, [...findings, ...issuesOf(result, pass)], pass.read.locale);
}

/** Validates once, transforms included. `typed` comes back without secrets, and with JSON input turned into text. */
export async function readInput(
  schema: Schema,
  { typed, json }: Input,
  context: ReadContext,
): Promise<{ ok: true; value: unknown; typed: Typed; secrets: string[] } | Refused> {
  const form = formOf(schema, context);
  const nothingTyped = typed === undefined || (isGroup(typed) && Object.keys(typed).length === 0);
  const { value, findings } = readTyped(
    form,
    json !== undefined && nothingTyped ? undefined : typed,
    json,
    context.locale,
  );
  const all = overlay(
    form,
    toTyped(form, json, context.locale),
    json !== undefined && nothingTyped ? undefined : typed,
  );
  // Where some text could not be read, there will be no run: the rest is checked, but nothing is loaded.
  const pass = startPass(context, findings.length > 0);
  const result = await runGuarded(schema, value, pass);
  if (findings.length > 0 || result.issues.length > 0)
    return { ok: false, issues: issuesAfter(form, all, findings, result, pass) };
  const secrets = [...new Set([...pass.secrets, ...secretsIn(form, all)])];
  return { ok: true, value: result.value, typed: withoutSecrets(form, all ?? (all === null ? null : {})), secrets };
}

function overlay(field: Field | undefined, under: Typed | undefined, over: Typed | undefined): Typed | undefined {
  if (field && isTableField(field) && under && over) {
    const [first, second] = [tableParts(under), tableParts(over)];
    return tableTyped({ ...Object(overlay(undefined, first, second)), path: second.path || first.path } as TypedGroup);
  }
  if (!isGroup(under) || !isGroup(over)) return over === undefined ? under : over;
  const keys = new Set([...Object.keys(under), ...Object.keys(over)]);
  return Object.fromEntries(
    [...keys].map((key) => [key, overlay(field && fieldAt(field, [key], over), own(under, key), own(over, key))]),
  );
}

/** For a global, whose `.value` cannot wait. */
export function readValueSync(
  schema: Schema,
  typed: Typed | undefined,
  context: ReadContext,
): { ok: true; value: unknown; secrets: string[] } | Refused {
  const form = formOf(schema, context);
  const { value, findings } = readTyped(form, typed, undefined, context.locale);
  const pass = startPass(context, findings.length > 0, false);
  const result = runGuarded(schema, value, pass);
  if (result instanceof Promise) return { ok: false, issues: [{ path: [], message: 'A global cannot be a promise' }] };
  const issues = issuesAfter(form, typed, findings, result, pass);
  return issues.length > 0 ? { ok: false, issues } : { ok: true, value: result.value, secrets: pass.secrets };
}

/** While typing: every check that comes before a transform. */
export async function checkInput(schema: Schema, typed: Typed, context: ReadContext): Promise<Issue[]> {
  const form = formOf(schema, context);
  const { value, findings } = readTyped(form, typed, undefined, context.locale);
  const pass = startPass(context, true);
  return issuesAfter(form, typed, findings, await runGuarded(schema, value, pass), pass);
}

export async function loadChoices(schema: Schema, typed: Typed, path: Path, context: ReadContext): Promise<Choices> {
  const form = formOf(schema, context);
  const field = fieldAt(form, path, typed);
  const meta = field && fieldShapes.get(field)?.meta;
  if (typeof meta?.loadOptions !== 'function')
    return { options: [], error: t('This field has no options to load.'), dependsOn: [] };
  const choices = await callLoader(meta, scopesAt(form, typed, path, context.locale), context, runGuarded);
  // A loader that reads every field reads its own too, and would be called again for each letter of a search.
  const isOwn = (read: Path): boolean =>
    path.length - read.length <= 1 && read.every((key, index) => key === path[index]);
  return { ...choices, dependsOn: choices.dependsOn.filter((read) => !isOwn(read)) };
}

/** How the file in a table field would be read. Null where it names no file that can be used, which a check explains. */
export async function previewTable(
  schema: Schema,
  typed: Typed,
  path: Path,
  context: ReadContext,
): Promise<TableFieldPreview | null> {
  const form = formOf(schema, context);
  const field = fieldAt(form, path, typed);
  const shape = field && fieldShapes.get(field);
  const reader = shape && tableReaderIn(shape.meta);
  if (!reader) return null;
  const { value, findings } = readTyped(field, typedAt(typed, path), undefined, context.locale, { whole: true });
  const pass = {
    ...startPass(context, true),
    keys: objectKeys(form, typed, path),
    trusted: isSamePath(value, shape.fallback?.value(), true),
  };
  const input = await runGuarded(shape.core, value, pass);
  if (findings.length > 0 || input.issues.length > 0) return null;
  return previewTableField(reader, input.value as TableInput, pass);
}

/** A value in the schema's input form, such as a preset, as it would be typed. */
export function typedFromValue(schema: Schema, value: unknown, locale: string): Typed {
  return toTyped(formOf(schema, { locale }), value, locale) ?? '';
}
