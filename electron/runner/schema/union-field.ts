import type { ChoiceField, Field, FieldBase, GroupField, UnionField } from '../../common/fields';
import { allMembersOf } from '../../common/form-values/members';
import { inWords } from '../../common/words';
import type { Schema } from '../../common/zod/definitions';
import { unionBranches } from './field-shapes';
import type { Builder } from './form';
import { shapeOf, textOf, type Shape } from '../../common/zod/shape';
import { tagsOf, typeOf, type ValueType } from './value-type';

type Union = Extract<ValueType, { type: 'union' }>;

export function unionField(union: Union, base: FieldBase, without: string[], builder: Builder): UnionField {
  const { discriminator } = union;
  return discriminator === undefined
    ? plainUnion(union.options, base, without, builder)
    : discriminatedUnion(union.options, discriminator, base, without, builder);
}

function discriminatedUnion(
  options: Schema[],
  key: string,
  base: FieldBase,
  without: string[],
  builder: Builder,
): UnionField {
  const entries = options.flatMap((schema) => {
    const branch = asBranch(builder.field(schema, base.title, [...without, key]));
    const tags = tagsOf(schema, key);
    const title = tags.length === 1 ? textOf(shapeOf(schema).meta.title) : undefined;
    return tags.map((tag) => ({
      schema,
      branch,
      tag: tag.value,
      option: { text: tag.text, label: title ?? tag.label },
    }));
  });
  const keyShapes = options.flatMap((option) => keyShape(option, key) ?? []);
  const first = (name: string): string | undefined => keyShapes.map(({ meta }) => textOf(meta[name])).find(Boolean);
  const fallback = keyShapes.find((shape) => shape.fallback)?.fallback;
  const selector: ChoiceField = {
    kind: 'choice',
    title: first('title') ?? inWords(key),
    description: first('description'),
    options: entries.map(({ option }) => option),
    default: fallback && entries.find(({ tag }) => tag === fallback.value())?.option.text,
    required: true,
  };
  const branches = entries.map(({ branch }) => branch);
  const field: UnionField = { ...base, kind: 'union', key, selector, branches, discriminated: true };
  unionBranches.set(field, entries);
  return field;
}

function keyShape(option: Schema, key: string): Shape | undefined {
  const type = typeOf(shapeOf(option));
  const property = type.type === 'object' ? type.properties.find(([name]) => name === key) : undefined;
  return property && shapeOf(property[1]);
}

function plainUnion(options: Schema[], base: FieldBase, without: string[], builder: Builder): UnionField {
  const fields = options.map((schema) => builder.field(schema, 'Value', without));
  const branches = fields.map(asBranch);
  const taken = new Set(branches.flatMap(allMembersOf).map(({ key }) => key));
  let key = 'option';
  while (taken.has(key)) key = `_${key}`;
  const choices = fields.map((field, index) => ({
    text: String(index + 1),
    label: field.title === 'Value' ? nameOf(field) : field.title,
  }));
  const selector: ChoiceField = { kind: 'choice', title: 'Enter as', options: choices, required: true };
  const field: UnionField = { ...base, kind: 'union', key, selector, branches, discriminated: false };
  const entries = options.map((schema) => ({ schema }));
  unionBranches.set(field, entries);
  return field;
}

function asBranch(field: Field): GroupField | UnionField {
  if ((field.kind === 'group' && !field.role) || (field.kind === 'union' && field.discriminated)) return field;
  return { kind: 'group', role: 'bare', title: field.title, fields: [{ key: 'value', field }] };
}

const kindNames = { switch: 'Yes or no', json: 'JSON', color: 'Colour', complex: 'Complex number', union: 'Other' };

function nameOf(field: Field): string {
  switch (field.kind) {
    case 'group':
      return (
        field.fields
          .map((member) => member.field.title)
          .slice(0, 4)
          .join(', ') || 'Nothing'
      );
    case 'list':
      return `List (${nameOf(field.item).toLowerCase()})`;
    case 'choice':
      return field.options.length > 0 && field.options.length <= 3
        ? field.options.map(({ label }) => label).join(' or ')
        : 'Choice';
    case 'path':
    case 'date':
      return inWords(field.mode);
    case 'text':
    case 'number':
    case 'secret':
      return inWords(field.kind);
    default:
      return kindNames[field.kind];
  }
}
