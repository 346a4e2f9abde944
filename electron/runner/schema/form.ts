import type { Field, FieldBase, GroupField, Member, Typed } from '../../common/fields';
import { inputLimits } from '../../common/input-limits';
import { isBlank, withoutSecrets } from '../../common/form-values';
import { t } from '../../common/messages';
import { inWords } from '../../common/words';
import { sizesOf } from '../../common/zod/bounds';
import { contains, haveOneOrigin, metaOf, valuesOf, type Schema } from '../../common/zod/definitions';
import { fieldShapes } from './field-shapes';
import { isSecret, leafField, widgets } from './leaf-field';
import { shapeOf, textOf, type Shape } from '../../common/zod/shape';
import { toTyped } from './to-typed';
import { unionField } from './union-field';
import { typeOf, type Property } from './value-type';

/** Thrown from inside a recursive type to the place where it starts, which becomes a JSON editor. */
class Recursion {
  constructor(readonly start: Shape) {}
}

export function buildForm(root: Schema, locale: string, name?: string): { form: Field; warnings: string[] } {
  const warnings = new Set<string>();
  const ancestors: Shape[] = [];
  let fields = 0;

  function field(schema: Schema, fallbackTitle: string, without: string[] = []): Field {
    if (++fields > inputLimits.fields) {
      throw new Error(`its form would have more than ${inputLimits.fields.toLocaleString('en')} fields.`);
    }
    const shape = shapeOf(schema);
    const base = baseOf(shape, fallbackTitle);
    const built = withParts(shape, base, without) ?? { ...base, kind: 'json', holdsSecret: holdsSecret(schema) };
    fieldShapes.set(built, shape);
    const value = shape.fallback?.value();
    if (value !== undefined && value !== null) showDefault(built, shape, value, locale);
    if (shape.optional || shape.nullable) {
      const { enabled } = shape.meta;
      built.optional = { enabled: typeof enabled === 'boolean' ? enabled : value !== undefined && value !== null };
    }
    return built;
  }

  function withParts(shape: Shape, base: FieldBase, without: string[]): Field | undefined {
    const { widget } = shape.meta;
    const type = typeOf(shape);
    if (widget !== undefined && !widgets.includes(String(widget))) {
      warnings.add(`${base.title}: there is no widget named "${String(widget)}".`);
    }
    if (type.type === 'json' && type.unknown) warnings.add(`${base.title}: ${type.unknown} is entered as JSON.`);
    if (type.type === 'json' || (widget === 'json' && type.type !== 'string')) return undefined;

    // A tool's own fields are shown even where its input as a whole is recursive.
    const candidates = name === undefined ? ancestors.slice(1) : ancestors;
    const tooDeep = ancestors.length >= inputLimits.schemaDepth;
    const start =
      candidates.find((outer) => haveOneOrigin(outer.core, shape.core)) ??
      (tooDeep && candidates.find((outer) => outer.lazy));
    if (start) throw new Recursion(start);
    if (tooDeep) throw new Error(`its schema is nested more than ${inputLimits.schemaDepth} levels deep.`);
    const depth = ancestors.push(shape) - 1;
    try {
      return container(shape, base, without) ?? leafField(shape, base, locale);
    } catch (error) {
      if (error instanceof Recursion && error.start === shape && (depth > 0 || name !== undefined)) return undefined;
      throw error;
    } finally {
      ancestors.length = depth;
    }
  }

  function members(properties: Property[]): Member[] {
    if (properties.some(([key]) => key === '__proto__')) {
      throw new Error('a field cannot be named __proto__, because zod leaves that key out. Rename it.');
    }
    return properties.map(([key, schema]) => ({ key, field: field(schema, inWords(key)) }));
  }

  /** A member of a tuple or a pair, which has no key to take a title from. */
  function part(schema: Schema, title: string): Field {
    return Object.assign(field(schema, title), textOf(shapeOf(schema).meta.title) ? {} : { unnamed: true });
  }

  function container(shape: Shape, leafBase: FieldBase, without: string[]): Field | undefined {
    const type = typeOf(shape);
    const base = { ...leafBase, required: undefined };
    const { min = 0, max } = sizesOf(shape);
    const list = { ...base, kind: 'list' as const, max, required: (min > 0 && leafBase.required) || undefined };
    switch (type.type) {
      case 'object':
        return { ...base, kind: 'group', fields: members(type.properties.filter(([key]) => !without.includes(key))) };
      case 'list':
        return { ...list, item: field(type.item, t('Item')) };
      case 'tuple': {
        const fields = type.items.map((item, index) => ({
          key: String(index),
          field: part(item, t('Value {number}', { number: index + 1 })),
        }));
        if (type.rest)
          fields.push({ key: 'rest', field: { kind: 'list', title: t('More'), item: field(type.rest, t('Item')) } });
        return { ...base, kind: 'group', role: 'tuple', fields };
      }
      case 'entries': {
        const [key, value] = [part(type.key, t('Key')), part(type.value, t('Value'))];
        const fields = Object.entries({ key, value }).map(([side, inner]) => ({ key: side, field: inner }));
        return { ...list, item: { kind: 'group', role: 'pair', title: t('Entry'), fields } satisfies GroupField };
      }
      case 'union':
        return unionField(type, base, without, field);
      default:
        return undefined;
    }
  }

  const form = field(root, name === undefined ? t('Input') : inWords(name));
  if (name === undefined && form.kind === 'group') delete form.optional;
  return { form, warnings: [...warnings] };
}

function baseOf(shape: Shape, title: string): FieldBase {
  const { meta } = shape;
  const type = typeOf(shape);
  const takesNothing = (type.type === 'json' && !type.unknown) || takesEmptyText(shape);
  return {
    title: textOf(meta.title) ?? title,
    description: textOf(meta.description),
    placeholder: textOf(meta.placeholder),
    unit: textOf(meta.unit),
    required: shape.optional || shape.nullable || shape.fallback || shape.caught || takesNothing ? undefined : true,
  };
}

/** `z.string().min(0)` and `z.email().or(z.literal(''))` are how zod's users say that a text may be empty. */
export function takesEmptyText(shape: Shape): boolean {
  const type = typeOf(shape);
  if (type.type === 'string') return sizesOf(shape).min === 0;
  return (
    type.type === 'scalars' &&
    type.options.some((option) => valuesOf(option)?.has('') || takesEmptyText(shapeOf(option)))
  );
}

function holdsSecret(schema: Schema): true | undefined {
  return contains(schema, (inner) => isSecret(metaOf(inner))) || undefined;
}

function showDefault(field: Field, shape: Shape, value: unknown, locale: string): void {
  field.default = typedDefault(field, shape, locale, value);
  if (field.default === undefined && (field.kind === 'secret' ? value !== '' : !shape.fallback?.isInput))
    field.placeholder ??= t('Leave empty for the default');
}

/** The default as the form shows it, which is never a secret. */
export function typedDefault(
  field: Field,
  shape: Shape,
  locale: string,
  value = shape.fallback?.value(),
): Typed | undefined {
  const typed = shape.fallback?.isInput ? toTyped(field, value, locale) : undefined;
  const shown = typed === undefined ? undefined : withoutSecrets(field, typed);
  return isBlank(shown) ? undefined : shown;
}
