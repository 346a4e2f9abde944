import { cellText, type Cell } from '../../../electron/common/outputs';
import { decimalMarkOf, formatNumber } from '../../../electron/common/text-parsers/number';
import { useCatalog } from '../../catalog/catalog-store';

export interface Column {
  name: string;
  position: number;
  left: number;
  width: number;
  numeric: boolean;
}

const widestColumn = 320;
const padding = 26;
const sortArrow = 18;

/** An estimate, since measuring is slow. It stops counting where no column is that wide. */
export function textWidth(text: string): number {
  let width = 0;
  for (let at = 0; at < text.length && width < widestColumn; at++) {
    const code = text.charCodeAt(at);
    // East Asian characters and the widest letters, then capitals, then digits.
    width +=
      code >= 0x2e80 || 'mwMW@%'.includes(text.charAt(at))
        ? 13
        : code >= 64 && code <= 90
          ? 9.5
          : code >= 43 && code <= 57
            ? 8.5
            : 7.2;
  }
  return width;
}

/** Whether a cell of this column shows all of `text` on one line. */
export function fits(text: string, { width }: Column): boolean {
  return textWidth(text) + padding <= width && !text.includes('\n');
}

/** Sized by the first rows, so that nothing moves while the table scrolls. */
export function layOutColumns(names: string[], sample: Cell[][], rowCount: number): Column[] {
  let left = 0;
  return names.map((name, position) => {
    const cells = sample.map((row) => row[position] ?? null).filter((cell) => cell !== null && cell !== '');
    // Later rows tend to have longer numbers.
    const growth = '0'.repeat(String(rowCount).length - String(sample.length).length);
    const widths = cells.map((cell) => textWidth(shownText(cell) + (isDate(cell) ? '' : growth)));
    const width = Math.ceil(Math.min(Math.max(30, textWidth(name) + sortArrow, ...widths) + padding, widestColumn));
    left += width;
    return { name, position, left: left - width, width, numeric: cells.length > 0 && cells.every(isNumber) };
  });
}

function isNumber(cell: Cell): boolean {
  if (typeof cell === 'string') return /^-?(0|[1-9]\d*)([.,]\d+)?$/.test(cell);
  return (
    typeof cell === 'number' || (typeof cell === 'object' && (cell?.type === 'number' || cell?.type === 'formatted'))
  );
}

function isDate(cell: Cell | undefined): boolean {
  return typeof cell === 'object' && cell?.type === 'date';
}

/** A date and time without the T and the zone, which are there for programs. A number as Copy and Save write it. */
export function shownText(cell: Cell | undefined): string {
  if (typeof cell === 'number') return formatNumber(cell, decimalMarkOf(useCatalog.getState().catalog?.folder.locale));
  return isDate(cell) ? cellText(cell).replace(/T([\d:.]+).*/, ' $1') : cellText(cell);
}
