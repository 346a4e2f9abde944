import type { Cell, FormattedCell } from '../../common/outputs';
import { decimalMarkOf, type DecimalMark } from '../../common/text-parsers';
import { decimalsOf, originOfRow, type ColumnFormat, type Origin } from '../origin';
import { serialOfText } from './serials';

let library: typeof import('numfmt') | undefined;
const numfmt = (): NonNullable<typeof library> => (library ??= require('numfmt') as typeof import('numfmt'));

/** Excel takes nearly anything for a format: "price" would show a year, and "0.0 kg" would lose its "g". */
export function isNumberFormat(code: unknown): boolean {
  if (typeof code !== 'string' || code.length > 255 || !numfmt().isValidFormat(code)) return false;
  const bare = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|am\/pm|a\/p|e[+-]/gi, '').replace(/general/gi, '0');
  if (numfmt().isDateFormat(code)) return !/[a-z]/i.test(bare.replace(/[ymdhst]/gi, ''));
  return /[0#?@]/.test(bare) && !/[bdeghmnsy]/i.test(bare);
}

export interface Formatting {
  columns: string[];
  /** The script's own, by column. */
  formats?: Readonly<Record<string, string>>;
  origin?: Origin;
  /** Whether cells keep the formats that they were read with. */
  inherit: boolean;
  locale: string;
}

/** Gives the cells of a row their formats, in place. Undefined, and nothing is loaded, where the table has none. */
export function rowFormatter(formatting: Formatting): ((cells: Cell[], row: unknown) => void) | undefined {
  const { columns, formats = {}, origin, inherit, locale } = formatting;
  const given = columns.map((name) => (Object.hasOwn(formats, name) ? formats[name] : undefined));
  const inherits = inherit && [...(origin?.formats.values() ?? [])].some(hasAnyFormat);
  if (!inherits && given.every((code) => code === undefined)) return undefined;

  const mark = decimalMarkOf(locale);
  // numfmt takes a locale that it does not know for English.
  const shownIn = numfmt().getLocale(locale)?.decimal === mark ? locale : mark === ',' ? 'de' : 'en';
  const options = { locale: shownIn, throws: false, invalid: '' };

  function format(cell: Cell, format: string, number: number): Cell {
    const value = typeof cell === 'object' ? cell?.text : cell;
    const shown = numfmt().format(format, number, options);
    const formatted: FormattedCell = { type: 'formatted', text: shown.trim() || String(value), format, number };
    return typeof value === 'string' ? { ...formatted, value } : formatted;
  }

  return (cells, row) => {
    const read = inherits ? originOfRow(row) : undefined;
    cells.forEach((cell, at) => {
      if (cell === null || cell === '') return;
      const name = columns[at] as string;
      const column = inherits ? (read?.origin ?? origin)?.formats.get(name) : undefined;
      const own = given[at];
      const code = own ?? (column && (read ? read.formats.get(name) : (column.code ?? dateFormatFor(cell, column))));
      const number = code && (own ? numberFor(cell, own, origin?.decimalMark) : readNumberFor(cell, code, column));
      if (code && typeof number === 'number') cells[at] = format(cell, code, number);
      // One table does not show two decimal marks.
      else if (mark === ',' && typeof cell === 'number' && !Number.isInteger(cell))
        cells[at] = { type: 'formatted', text: String(cell).replace('.', ','), format: 'General', number: cell };
    });
  };
}

function hasAnyFormat({ code, hasDates, largest }: ColumnFormat): boolean {
  return code !== undefined || hasDates || largest > 0;
}

/** The number behind a cell that a format can show. The cells of a CSV file are text, and count too. */
function numberFor(cell: Cell, code: string, mark: DecimalMark = '.'): number | undefined {
  if (typeof cell === 'number') return cell;
  const text = typeof cell === 'object' ? cell?.text : cell;
  if (typeof text !== 'string' || code === '@') return undefined;
  if (numfmt().isDateFormat(code)) return serialOfText(text);
  const shape = mark === '.' ? /^-?(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?$/ : /^-?(\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?$/;
  // Excel keeps 15 digits.
  if (!shape.test(text) || text.replace(/\D/g, '').length > 15) return undefined;
  return Number(text.replace(mark === '.' ? /,/g : /\./g, '').replace(',', '.'));
}

/** The script may have put something else in the cell, which the file's format would round or misname. */
function readNumberFor(cell: Cell, code: string, column: ColumnFormat | undefined): number | undefined {
  if (!numfmt().isValidFormat(code)) return undefined;
  if (numfmt().isDateFormat(code)) return typeof cell === 'number' ? undefined : numberFor(cell, code);
  if (typeof cell === 'string') {
    const isPadded = /^0+$/.test(code) && /^0\d{1,14}$/.test(cell) && cell.length === code.length;
    return isPadded ? Number(cell) : undefined;
  }
  if (typeof cell !== 'number' || !column) return undefined;
  const { isPercent, maxDecimals } = numfmt().getFormatInfo(code);
  if (isPercent && Math.abs(cell) > Math.max(1, column.largest)) return undefined;
  return decimalsOf(cell) <= Math.max(column.mostDecimals, maxDecimals + (isPercent ? 2 : 0)) ? cell : undefined;
}

/** For a copied row of a column whose dates differ in format. */
function dateFormatFor(cell: Cell, { hasDates }: ColumnFormat): string | undefined {
  if (!hasDates || typeof cell !== 'string') return undefined;
  return /^\d{4}-/.test(cell) ? (cell.includes('T') ? 'yyyy-mm-dd hh:mm:ss' : 'yyyy-mm-dd') : '[h]:mm:ss';
}
