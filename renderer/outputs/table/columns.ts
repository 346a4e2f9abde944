import { cellText, type Cell } from '../../../electron/common/outputs';

export interface Column {
  name: string;
  position: number;
  left: number;
  width: number;
  numeric: boolean;
}

const characterWidth = 7.5;
const padding = 26;
const sortArrow = 18;

/** Whether a cell of this column shows all of `text` on one line. An estimate, since measuring is slow. */
export function fits(text: string, { width }: Column): boolean {
  return text.length * characterWidth + padding <= width && !text.includes('\n');
}

/** Sized by the first rows, so that nothing moves while the table scrolls. */
export function layOutColumns(names: string[], sample: Cell[][], rowCount: number): Column[] {
  let left = 0;
  return names.map((name, position) => {
    const cells = sample.map((row) => row[position] ?? null).filter((cell) => cell !== null && cell !== '');
    // Later rows tend to have longer numbers.
    const growth = String(rowCount).length - String(sample.length).length;
    const longest = Math.max(4, ...cells.map((cell) => cellText(cell).length)) + growth;
    const wanted = Math.max(longest * characterWidth, name.length * characterWidth + sortArrow) + padding;
    const width = Math.ceil(Math.min(wanted, 320));
    left += width;
    return { name, position, left: left - width, width, numeric: cells.length > 0 && cells.every(isNumber) };
  });
}

function isNumber(cell: Cell): boolean {
  if (typeof cell === 'string') return /^-?(0|[1-9]\d*)([.,]\d+)?$/.test(cell);
  return typeof cell === 'number' || (typeof cell === 'object' && cell?.type === 'number');
}

/** A date and time without the T and the zone, which are there for programs. */
export function shownText(cell: Cell | undefined): string {
  if (typeof cell !== 'object' || cell?.type !== 'date') return cellText(cell);
  return cell.text.replace(/T([\d:.]+).*/, ' $1');
}
