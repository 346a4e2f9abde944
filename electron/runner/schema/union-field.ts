import type { ChoiceField, Field, FieldBase, GroupField, UnionField } from '../../common/fields';
import { allMembersOf } from '../../common/form-values/members';
import { t } from '../../common/messages';
import { eitherOf } from '../../common/text-parsers';
import { inWords } from '../../common/words';
import type { Schema } from '../../common/zod/definitions';
import { unionBranches } from './field-shapes';
import { shapeOf, textOf, type Shape } from '../../common/zod/shape';
import { tagsOf, typeOf, type ValueType } from './value-type';

type Union = Extract<ValueType, { type: 'union' }>;

/** Builds the field of one option. `without` leaves out keys that a union's selector stands for. */
type Build = (schema: Schema, title: string, without: string[]) => Field;

export function unionField(union: Union, base: FieldBase, without: string[], build: Build): UnionField {
  const { discriminator } = union;
  return discriminator === undefined
    ? plainUnion(union.options, base, without, build)
    : discriminatedUnion(union.options, discriminator, base, without, build);
}

function discriminatedUnion(
  options: Schema[],
  key: string,
  base: FieldBase,
  without: string[],
  build: Build,
): UnionField {
  const entries = options.flatMap((schema) => {
    const branch = asBranch(build(schema, base.title, [...without, key]));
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

function plainUnion(options: Schema[], base: FieldBase, without: string[], build: Build): UnionField {
  const fields = options.map((schema) => build(schema, t('Value'), without));
  const branches = fields.map(asBranch);
  const taken = new Set(branches.flatMap(allMembersOf).map(({ key }) => key));
  let key = 'option';
  while (taken.has(key)) key = `_${key}`;
  const titles = options.map((schema) => textOf(shapeOf(schema).meta.title));
  const choices = fields.map((field, index) => ({
    text: String(index + 1),
    label: titles[index] ?? nameOf(field),
  }));
  const selector: ChoiceField = { kind: 'choice', title: t('Enter as'), options: choices, required: true };
  const field: UnionField = { ...base, kind: 'union', key, selector, branches, discriminated: false };
  const entries = options.map((schema) => ({ schema }));
  unionBranches.set(field, entries);
  return field;
}

function asBranch(field: Field): GroupField | UnionField {
  if ((field.kind === 'group' && !field.role) || (field.kind === 'union' && field.discriminated)) return field;
  return { kind: 'group', role: 'bare', title: field.title, fields: [{ key: 'value', field }] };
}

function nameOf(field: Field): string {
  switch (field.kind) {
    case 'group': {
      const titles = field.fields.slice(0, 4).map((member) => member.field.title);
      return titles.join(', ') || t('Nothing');
    }
    case 'list':
      return t('List ({item})', { item: nameOf(field.item) });
    case 'choice':
      return field.options.length > 0 && field.options.length <= 3
        ? eitherOf(field.options.map(({ label }) => label))
        : t('Choice');
    case 'path':
      return { file: t('File'), folder: t('Folder'), saveAs: t('Save as') }[field.mode];
    case 'date':
      return { date: t('Date'), time: t('Time [[of day]]'), dateTime: t('Date time') }[field.mode];
    default:
      return {
        text: t('Text'),
        number: t('Number'),
        secret: t('Secret'),
        switch: t('Yes or no'),
        json: t('JSON'),
        color: t('Colour'),
        complex: t('Complex number'),
        union: t('Other'),
      }[field.kind];
  }
}
