// A table field is typed as its path alone, or as a group of `path` and the choices for reading that file.
import type { Field, PathField, Typed, TypedGroup } from '../fields';
import { isGroup, own, someLeaf } from './members';

export type TableField = PathField & Required<Pick<PathField, 'table'>>;

/** The choices that are typed as one text each. `columns` is a group: a header for each key, or null for none. */
export const tableChoiceNames = [
  'sheet',
  'header',
  'hiddenRows',
  'keepRows',
  'skipRows',
  'dateOrder',
  'decimalMark',
  'delimiter',
  'encoding',
] as const;

/** These name rows by number, and so mean something else in any other file. */
export const rowChoiceNames = ['header', 'keepRows', 'skipRows'] as const;

export function isTableField(field: Field): field is TableField {
  return field.kind === 'path' && field.table !== undefined;
}

export function tableParts(typed: Typed | undefined): TypedGroup & { path: string } {
  const path = isGroup(typed) ? own(typed, 'path') : typed;
  return { ...(isGroup(typed) && typed), path: typeof path === 'string' ? path : '' };
}

/** The path alone where nothing is chosen, as any file field holds it. */
export function tableTyped({ path, ...choices }: TypedGroup): Typed {
  const isMade = (choice: Typed | undefined): boolean => (isGroup(choice) ? Object.keys(choice).length > 0 : !!choice);
  const made = Object.entries(choices).filter(([, choice]) => isMade(choice));
  return made.every(([name]) => name === 'stamp') ? (path ?? '') : { path: path ?? '', ...Object.fromEntries(made) };
}

/** What still applies of a stored table. Choices that were made for a file go with it. */
export function fitTable({ table }: TableField, typed: TypedGroup): Typed {
  const { path, columns, stamp } = tableParts(typed);
  if (path === '' && stamp) return '';
  const known = Object.entries(isGroup(columns) ? columns : {}).filter(([key]) =>
    table.columns.some((column) => column.key === key),
  );
  const texts = [...tableChoiceNames, 'stamp'].filter((name) => typeof own(typed, name) === 'string');
  return tableTyped({
    path,
    ...Object.fromEntries(texts.map((name) => [name, own(typed, name)])),
    columns: Object.fromEntries(known),
  });
}

const longestRange = 10_000;

/** `3, 7, 10-12` as numbers. Undefined where it is anything else. */
export function parseRowNumbers(text: string): number[] | undefined {
  const numbers = new Set<number>();
  for (const word of text.split(/[\s,;]+/).filter(Boolean)) {
    const [, first = 0, last = first] =
      /^(\d{1,9})(?:-(\d{1,9}))?$/.exec(word)?.map((part) => part && Number(part)) ?? [];
    if (!first || !last || last < first || numbers.size + last - first >= longestRange) return undefined;
    for (let number = first; number <= last; number++) numbers.add(number);
  }
  return [...numbers];
}

export function hasTable(field: Field): boolean {
  return someLeaf(field, isTableField);
}
