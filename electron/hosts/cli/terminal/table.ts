import { cellText, type Cell } from '../../../common/outputs';
import { oneLine } from './harmless';
import { print } from './streams';
import { cutToWidth, widthOf } from './width';

const gap = '  ';
// One very long cell should not push every other row apart.
const widestPadding = 60;
const narrowest = 12;

const textOf = (cell: Cell | undefined): string => oneLine(cellText(cell));
const isNumber = (cell: Cell): boolean =>
  typeof cell === 'number' || (typeof cell === 'object' && cell?.type === 'formatted');

/** Lines of aligned columns, numbers to the right. Cells are cut only to fit `room`: never numbers, nor the first column. */
export function* tableLines(columns: string[], rows: Cell[][], room = Infinity): Generator<string> {
  const widths = columns.map((name, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(textOf(row[column]))), widthOf(textOf(name))),
  );
  const numeric = columns.map(
    (_, column) => rows.length > 0 && rows.every((row) => row[column] === '' || isNumber(row[column] ?? 0)),
  );
  const fitted = Number.isFinite(room) ? fit(widths, room, (column) => column > 0 && !numeric[column]) : undefined;
  const padded = fitted ?? widths.map((width) => Math.min(width, widestPadding));

  const line = (cells: Cell[]): string =>
    padded
      .map((width, column) => {
        const text = fitted ? cutToWidth(textOf(cells[column]), width) : textOf(cells[column]);
        const padding = ' '.repeat(Math.max(0, width - widthOf(text)));
        return numeric[column] ? padding + text : text + padding;
      })
      .join(gap)
      .trimEnd();

  yield line(columns);
  yield padded.map((width) => '-'.repeat(width)).join(gap);
  for (const row of rows) yield line(row);
}

/** Narrows the widest of the columns that may be cut, until all fit or none can give more. */
function fit(widths: number[], room: number, mayCut: (column: number) => boolean): number[] {
  const capped = (cap: number): number[] =>
    widths.map((width, column) => (mayCut(column) ? Math.min(width, cap) : width));
  const total = (cap: number): number => capped(cap).reduce((sum, width) => sum + width + gap.length, -gap.length);
  let cap = room;
  while (cap > narrowest && total(cap) > room) cap--;
  return capped(cap);
}

/** Cut to the terminal's width; whole when it goes to a file or another program. */
export function printTable(columns: string[], rows: Cell[][]): void {
  let pending = '';
  for (const line of tableLines(columns, rows, process.stdout.columns || Infinity)) {
    if ((pending += `${line}\n`).length < 65_536) continue;
    print(pending);
    pending = '';
  }
  if (pending) print(pending);
}
