import type { Field, Typed } from '../../common/fields';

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
      const condition = `${selector.title} is ${selector.options[index]?.label}`;
      return fieldGuide(
        { ...branch, description: undefined },
        { path, titles, conditions: [...conditions, condition] },
      );
    });
    return [...own, ...fieldGuide(selector, within(key, selector.title)), ...inBranches];
  }
  const item = field.kind === 'list' ? field.item : undefined;
  const hasParts = item?.kind === 'union' || (item?.kind === 'group' && item.role !== 'pair');
  return hasParts ? [entry, ...fieldGuide(item, within('0'))] : [entry];
}

export function takes(field: Field): string {
  return field.unit ? `${kindInWords(field)}, in ${field.unit}` : kindInWords(field);
}

function kindInWords(field: Field): string {
  switch (field.kind) {
    case 'text':
      return field.format ? { email: 'an email address', url: 'a web address' }[field.format] : 'text';
    case 'number': {
      const { integer, min, max } = field;
      const from = min === undefined ? '' : ` from ${min}`;
      const to = max === undefined ? '' : `${from ? '' : ' up'} to ${max}`;
      return `${integer ? 'a whole number' : 'a number'}${from}${to}`;
    }
    case 'path': {
      const what = { file: 'a file', folder: 'a folder', saveAs: 'a file to write' }[field.mode];
      return field.accept.length > 0 ? `${what} (${field.accept.join(', ')})` : what;
    }
    case 'choice': {
      const shown = field.options.slice(0, shownOptions).map(({ text }) => text);
      const more = field.options.length > shownOptions ? ` and ${field.options.length - shownOptions} more` : '';
      return shown.length === 0 ? 'one of the options that the tool offers' : `one of ${shown.join(', ')}${more}`;
    }
    case 'list':
      return `a list, each item ${takes(field.item)}`;
    case 'group':
      return field.role === 'pair' ? 'a key and its value' : 'a group of fields';
    case 'date':
      return { date: 'a date (2026-12-31)', time: 'a time (14:30)', dateTime: 'a date and time (2026-12-31 14:30)' }[
        field.mode
      ];
    case 'union':
      return 'a group of fields';
    case 'secret':
      return 'secret text';
    case 'complex':
      return 'a complex number (3+4i)';
    case 'switch':
      return 'yes or no';
    case 'color':
      return 'a colour (#ff8800)';
    case 'json':
      return 'JSON';
  }
}

export function whenEmpty(field: Field): string {
  const text = inText(field.default);
  if (text !== '') return `Default: ${field.kind === 'switch' ? (text === 'true' ? 'yes' : 'no') : text}`;
  return field.optional ? 'Optional' : field.required ? 'Required' : '';
}

function inText(typed: Typed | undefined): string {
  if (typeof typed === 'string') return typed.replace(/\s*\n\s*/g, ' ');
  const parts = Object.values(typed ?? {})
    .map(inText)
    .filter(Boolean);
  return parts.join(Array.isArray(typed) ? ', ' : ' ');
}
