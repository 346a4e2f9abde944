import type { Field, NumberField, Typed } from '../../common/fields';
import { tableExtensions } from '../../common/file-kinds';
import { isTableField } from '../../common/form-values/tables';
import { t } from '../../common/messages';

/** One field in words, for `--help`, a prompt or the handbook. */
export interface FieldEntry {
  /** What stands before `=` on the command line. */
  key: string;
  /** With the titles of the groups around it. */
  title: string;
  description: string;
  takes: string;
  /** "Required", "Optional", the default, or nothing. */
  whenEmpty: string;
  /** The choices under which the field exists. */
  conditions: string[];
}

type Place = { path: string[]; titles: string[]; conditions: string[] };

const shownOptions = 20;

export function fieldGuide(field: Field, place: Place = { path: [], titles: [], conditions: [] }): FieldEntry[] {
  const { path, titles, conditions } = place;
  const within = (key: string, title?: string): Place => ({
    path: [...path, key],
    titles: title === undefined ? titles : [...titles, title],
    conditions,
  });
  const entry: FieldEntry = {
    key: path.join('.'),
    title: titles.join(' › ') || field.title,
    description: field.description ?? '',
    takes: takes(field),
    whenEmpty: whenEmpty(field),
    conditions,
  };
  // A group needs a line of its own only when it has something to say.
  const own = path.length > 0 && (field.description || field.optional) ? [entry] : [];
  if (field.kind === 'group') {
    return [
      ...own,
      ...field.fields.flatMap((member) => fieldGuide(member.field, within(member.key, member.field.title))),
    ];
  }
  if (field.kind === 'union') {
    const { key, selector, branches } = field;
    const inBranches = branches.flatMap((branch, index) => {
      const condition = t('{field} is {option}', {
        field: selector.title,
        option: selector.options[index]?.label ?? '',
      });
      return fieldGuide(
        { ...branch, description: undefined },
        { path, titles, conditions: [...conditions, condition] },
      );
    });
    // Where the selector is no part of the value, its texts are only positions, and a label picks the branch too.
    const options = selector.options.map(({ text, label }) => ({ text: field.discriminated ? text : label, label }));
    return [...own, ...fieldGuide({ ...selector, options }, within(key, selector.title)), ...inBranches];
  }
  const item = field.kind === 'list' ? field.item : undefined;
  const hasParts = item?.kind === 'union' || (item?.kind === 'group' && item.role !== 'pair');
  return hasParts ? [entry, ...fieldGuide(item, within('0'))] : [entry];
}

/** What can stand beside each table's file, as `--help` lists it. */
export function tableChoices(field: Field, path: string[] = []): { key: string; meaning: string }[] {
  if (field.kind === 'list') return tableChoices(field.item, isTableField(field.item) ? path : [...path, '0']);
  if (field.kind === 'group')
    return field.fields.flatMap((member) => tableChoices(member.field, [...path, member.key]));
  if (field.kind === 'union') return field.branches.flatMap((branch) => tableChoices(branch, path));
  if (!isTableField(field)) return [];
  const columns = field.table.columns.map(({ key, title, required }) => [
    `columns.${key}=HEADER`,
    required ? `The column that holds ${title}` : `The column that holds ${title}; empty for none`,
  ]);
  const habits = [
    ['dateOrder=day-first|month-first', 'How to read 03/04/2026'],
    ['decimalMark=.|,', 'How to read 1,234'],
  ];
  return [
    ...columns,
    ['sheet=NAME|NUMBER', 'The sheet of a workbook'],
    ['header=ROW|none', 'The row that names the columns'],
    ['hiddenRows=read|skip', 'What to do with hidden rows'],
    ['skipRows=ROWS', 'Rows to leave out, such as 3,10-12'],
    ['keepRows=ROWS', 'Rows to read, though they look like totals or notes'],
    ...(columns.length > 0 ? habits : []),
    ['delimiter=TEXT', 'What separates cells, such as ; or tab'],
    ['encoding=NAME', 'Such as windows-1250'],
  ].map(([choice = '', meaning = '']) => ({ key: [...path, choice].join('.'), meaning }));
}

export function takes(field: Field): string {
  return field.unit ? t('{kind}, in {unit}', { kind: kindInWords(field), unit: field.unit }) : kindInWords(field);
}

function kindInWords(field: Field): string {
  switch (field.kind) {
    case 'text':
      return field.format ? { email: t('an email address'), url: t('a web address') }[field.format] : t('text');
    case 'number':
      return numberInWords(field);
    case 'path': {
      const what = { file: t('a file'), folder: t('a folder'), saveAs: t('a file to write') }[field.mode];
      if (field.table && field.accept.join() === tableExtensions.join())
        return t('a table file, such as .csv or .xlsx');
      return field.accept.length > 0 ? `${what} (${field.accept.join(', ')})` : what;
    }
    case 'choice': {
      const shown = field.options.slice(0, shownOptions).map(({ text }) => text);
      const [options, more] = [shown.join(', '), field.options.length - shown.length];
      if (shown.length === 0) return t('one of the options that the tool offers');
      return more > 0 ? t('one of {options} and {more} more', { options, more }) : t('one of {options}', { options });
    }
    case 'list':
      return t('a list, each item {kind}', { kind: takes(field.item) });
    case 'group':
      return field.role === 'pair' ? t('a key and its value') : t('a group of fields');
    case 'date':
      return {
        date: t('a date (2026-12-31)'),
        time: t('a time (14:30)'),
        dateTime: t('a date and time (2026-12-31 14:30)'),
      }[field.mode];
    case 'union':
      return t('a group of fields');
    case 'secret':
      return t('secret text');
    case 'complex':
      return t('a complex number (3+4i)');
    case 'switch':
      return t('yes or no');
    case 'color':
      return t('a colour (#ff8800)');
    case 'json':
      return 'JSON';
  }
}

function numberInWords({ integer, min, max }: NumberField): string {
  const bounds = { min: String(min), max: String(max) };
  if (min === undefined && max === undefined) return integer ? t('a whole number') : t('a number');
  if (max === undefined) return integer ? t('a whole number from {min}', bounds) : t('a number from {min}', bounds);
  if (min === undefined) return integer ? t('a whole number up to {max}', bounds) : t('a number up to {max}', bounds);
  return integer ? t('a whole number from {min} to {max}', bounds) : t('a number from {min} to {max}', bounds);
}

export function whenEmpty(field: Field): string {
  const text = inText(field.default);
  if (text === '') return field.optional ? t('Optional') : field.required ? t('Required') : '';
  if (field.kind === 'switch') return text === 'true' ? t('Default: yes') : t('Default: no');
  return t('Default: {value}', { value: text });
}

function inText(typed: Typed | undefined): string {
  if (typeof typed === 'string') return typed.replace(/\s*\n\s*/g, ' ');
  const parts = Object.values(typed ?? {})
    .map(inText)
    .filter(Boolean);
  return parts.join(Array.isArray(typed) ? ', ' : ' ');
}
