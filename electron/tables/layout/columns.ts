import { t } from '../../common/messages';
import { fileError } from '../../system/file-start';
import { maxColumns } from '../../system/read-limits';
import { isBlank } from './cells';
import type { Notes } from '../notes';
import type { Cell } from '../types';

/** The table's columns: a unique name for each, and where in a row its cell is. */
export interface Columns {
  names: string[];
  positions: number[];
  /** Adds a column for any cell of this row that has none, so that no value is lost. */
  widen(cells: Cell[]): void;
  toObject(cells: Cell[]): Record<string, Cell>;
}

/** `margin` is the number of empty columns to the left of the table. */
export function createColumns(path: string, header: Cell[] | undefined, margin: number, notes: Notes): Columns {
  const given = (header ?? []).map((cell) => String(cell).trim());
  const reserved = new Set(given);
  const taken = new Set<string>();
  const repeats = new Map<string, number>();
  const placed = new Set<number>();
  let build: Columns['toObject'] | undefined;

  function add(position: number): void {
    if (position >= maxColumns)
      throw fileError(path, (file) => t('"{file}" has more than {max, number} columns.', { file, max: maxColumns }));
    // A script finds the column by this name, so it is the same in every language.
    const wanted = given[position] || `Column ${columns.names.length + 1}`;
    let name = wanted;
    while (taken.has(name) || (name !== given[position] && reserved.has(name))) {
      repeats.set(wanted, (repeats.get(wanted) ?? 1) + 1);
      name = `${wanted} ${repeats.get(wanted)}`;
    }
    if (header && !given[position]) notes.add(t('A column without a header was named "{name}".', { name }));
    else if (name !== wanted)
      notes.add(t('A repeat of the header "{header}" was named "{name}".', { header: wanted, name }));
    taken.add(name);
    placed.add(position);
    columns.names.push(name);
    columns.positions.push(position);
    build = undefined;
  }

  let end = margin;
  const extendTo = (length: number): void => {
    while (end < length) add(end++);
  };
  const columns: Columns = {
    names: [],
    positions: [],
    widen(cells) {
      if (cells.length > end) extendTo(cells.findLastIndex((cell) => !isBlank(cell)) + 1);
      for (let position = 0; position < margin; position++)
        if (!isBlank(cells[position]) && !placed.has(position)) add(position);
    },
    toObject: (cells) => (build ??= objectBuilder(columns))(cells),
  };
  extendTo(given.length);
  return columns;
}

/**
 * An object literal is built several times faster than an object filled key by key. JSON.stringify makes any name a
 * safe string literal, and in brackets `__proto__` is an ordinary key.
 */
function objectBuilder({ names, positions }: Columns): Columns['toObject'] {
  const properties = names.map((name, index) => {
    const key = name === '__proto__' ? '["__proto__"]' : JSON.stringify(name);
    return `${key}: cells[${positions[index]}] ?? ''`;
  });
  return new Function('cells', `return { ${properties.join(', ')} };`) as Columns['toObject'];
}
