import type { Field, FieldBase, NumberField } from '../../common/fields';
import { extensionsOf } from '../../common/file-kinds';
import { decimalMarkOf } from '../../common/text-parsers';
import { boundsOf, formatCheck, isInteger, stepOf } from '../../common/zod/bounds';
import { extensionsOfTypes } from './file-object';
import type { Shape } from '../../common/zod/shape';
import { classOf } from '../../common/zod/definitions';
import { columnsOf, tableReaderIn } from './table-field';
import { typeOf } from './value-type';

export const widgets = (
  'text multiline textarea secret password email url color date time dateTime ' +
  'file folder saveAs table number slider complex switch select json'
).split(' ');

export function isSecret(meta: Shape['meta']): boolean {
  return meta.widget === 'secret' || meta.widget === 'password';
}

/** The field for a value that has no parts. */
export function leafField(shape: Shape, base: FieldBase, locale: string): Field {
  const type = typeOf(shape);
  const { widget, accept } = shape.meta;
  if (isSecret(shape.meta)) return { ...base, kind: 'secret' };
  switch (type.type) {
    case 'number':
      return numberField(shape, base, locale);
    case 'bigint':
      return { ...base, kind: 'number', integer: true };
    case 'boolean':
      return { ...base, kind: 'switch', required: undefined };
    case 'complex':
      return { ...base, kind: 'complex' };
    case 'date':
      return { ...base, kind: 'date', mode: widget === 'dateTime' ? 'dateTime' : 'date' };
    case 'file': {
      const mime = shape.checks.find((check) => check.mime)?.mime ?? [];
      return { ...base, kind: 'path', mode: 'file', accept: accept ? extensionsOf(accept) : extensionsOfTypes(mime) };
    }
    case 'table': {
      const reader = tableReaderIn(shape.meta);
      const table = reader && { columns: columnsOf(reader) };
      return { ...base, kind: 'path', mode: 'file', accept: extensionsOf(accept), table };
    }
    case 'literals': {
      const { literals } = type;
      // A box that must be ticked.
      if (literals.length === 1 && literals[0]?.value === true) return { ...base, kind: 'switch' };
      const options = literals.map(({ text, label }) => ({ text, label }));
      return { ...base, kind: 'choice', options, required: literals.length === 1 ? undefined : base.required };
    }
    case 'string':
    case 'scalars':
      return textField(shape, base);
    default:
      return { ...base, kind: 'json' };
  }
}

function textField(shape: Shape, base: FieldBase): Field {
  const { widget, accept, multiline, loadOptions } = shape.meta;
  if (typeof loadOptions === 'function') return { ...base, kind: 'choice', options: [], loaded: true };
  if (widget === 'file' || widget === 'folder' || widget === 'saveAs') {
    return { ...base, kind: 'path', mode: widget, accept: extensionsOf(accept) };
  }
  if (widget === 'color') return { ...base, kind: 'color' };
  const format = formatCheck(shape, 'date', 'time', 'datetime', 'email', 'url')?.format;
  const look = widget ?? (format === 'datetime' ? 'dateTime' : format) ?? classOf(shape.core)?.toLowerCase();
  if (look === 'date' || look === 'time' || look === 'dateTime') return { ...base, kind: 'date', mode: look };
  return {
    ...base,
    kind: 'text',
    multiline: widget === 'multiline' || widget === 'textarea' || widget === 'json' || multiline === true,
    format: look === 'email' || look === 'url' ? look : undefined,
  };
}

function numberField(shape: Shape, base: FieldBase, locale: string): NumberField {
  const { lower, upper } = boundsOf(shape);
  const integer = isInteger(shape);
  const [min, max] = [lower && Number(lower.value), upper && Number(upper.value)];
  const chosenStep = typeof shape.meta.step === 'number' && shape.meta.step > 0 ? shape.meta.step : stepOf(shape);
  const field: NumberField = { ...base, kind: 'number', integer, step: chosenStep, decimalMark: decimalMarkOf(locale) };
  if (min === undefined || max === undefined || max <= min || shape.meta.widget === 'number') {
    return { ...field, min: lower?.inclusive ? min : undefined, max: upper?.inclusive ? max : undefined };
  }
  // About a hundred stops, at round numbers.
  const step = chosenStep ?? (integer ? 1 : Number(`1e${Math.floor(Math.log10(max - min) - 1.5)}`));
  const tidy = (value: number): number => Number(value.toPrecision(15));
  // Both ends must be values that the schema takes.
  const grid = stepOf(shape) ?? (integer ? 1 : undefined);
  const endAt = (bound: number, inclusive: boolean | undefined, inward: 1 | -1): number => {
    const end = grid ? tidy(inward * Math.ceil(tidy((inward * bound) / grid)) * grid) : bound;
    return end === bound && !inclusive ? tidy(end + inward * (grid ?? step)) : end;
  };
  const ends = { min: endAt(min, lower?.inclusive, 1), max: endAt(max, upper?.inclusive, -1) };
  return ends.min < ends.max ? { ...field, ...ends, step, slider: true } : field;
}
