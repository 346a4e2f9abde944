import type { Option } from '../../common/fields';
import { t } from '../../common/messages';
import { findOption, parseBoolean, parseNumber } from '../../common/text-parsers';
import { definitionOf, valuesOf } from '../../common/zod/definitions';
import { isSomething, shapeOf, textOf, type Shape } from '../../common/zod/shape';

export interface Literal extends Option {
  value: unknown;
}

const onlyValues: Record<string, unknown> = { null: null, undefined, void: undefined, nan: NaN };

/** Every value of a schema that has a fixed few: an enum, literals, or a union of those. */
export function literalsOf(shape: Shape): Literal[] | undefined {
  const named = namedValues(shape, 0);
  if (!named) return undefined;
  const distinct = [...new Map(named)];
  const spellings = new Set(distinct.flatMap(([value]) => (typeof value === 'string' ? [] : String(value))));
  const labels = Object(shape.meta.labels) as Record<string, unknown>;
  const unit = textOf(shape.meta.unit);
  return distinct.map(([value, name]) => {
    // Quotes tell '1' from 1, and '' from nothing picked.
    const quote = typeof value === 'string' && (value === '' || spellings.has(value));
    const text = quote ? JSON.stringify(value) : String(value);
    const plain = value === '' ? t('(empty)') : unit && typeof value === 'number' ? `${text} ${unit}` : text;
    return { value, text, label: textOf(labels[String(value)]) ?? name ?? plain };
  });
}

const deepestUnion = 8;

function namedValues({ core, meta }: Shape, depth: number): [unknown, string | undefined][] | undefined {
  const { type, entries, options } = definitionOf(core);
  if (options) {
    if (depth > deepestUnion) return undefined;
    const parts = options.filter(isSomething).map((option) => namedValues(shapeOf(option), depth + 1));
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  if (Object.hasOwn(onlyValues, type)) return [[onlyValues[type], undefined]];
  if (type !== 'enum' && type !== 'literal') return undefined;
  const values = [...(valuesOf(core) ?? [])];
  const title = depth > 0 && values.length === 1 ? textOf(meta.title) : undefined;
  const names = new Map(Object.entries(entries ?? {}).map(([name, value]) => [value, name]));
  return values.map((value) => [value, title ?? (names.get(value) === value ? undefined : names.get(value))]);
}

/** Also finds a number or a boolean however it is written. */
export function findLiteral(literals: Literal[], text: string, locale: string): Literal | undefined {
  const found = findOption(literals, text);
  if (found) return found;
  const readings = [parseNumber(text, { locale }), parseBoolean(text)];
  const values: unknown[] = readings.flatMap((reading) => (reading.ok ? [reading.value] : []));
  return literals.find(({ value }) => values.includes(value));
}
