import { t } from '../../../common/messages';
import { fileError } from '../../../system/file-start';
import { maxColumns, maxTableCells } from '../../../system/read-limits';
import type { Batch, Merge } from '../../source';
import { collectRows, type RowCollector } from './rows';
import type { Sheet } from './source';

/** A sheet that is filled once and then kept in memory, for the formats that cannot be read a sheet at a time. */
export interface HeldSheet extends Sheet {
  rows: RowCollector;
  merges: Merge[];
  hideColumns(first: number, count: number): void;
}

export type HoldSheet = (name: string, hidden: boolean, date1904?: boolean) => HeldSheet;

const batchRows = 2000;

/** The sheets of one file share a limit, since a few bytes can ask for a cell to be repeated a billion times. */
export function sheetHolder(path: string): HoldSheet {
  let cells = 0;
  function countCells(added: number): void {
    cells += added;
    if (cells <= maxTableCells) return;
    throw fileError(path, (file) =>
      t('"{file}" has more than {cells, number} cells. Split it, or save it as .xlsx or CSV.', {
        file,
        cells: maxTableCells,
      }),
    );
  }

  return (name, hidden, date1904) => {
    const doubts: [message: string, row: number][] = [];
    const rows = collectRows({ warnRow: (...doubt) => void doubts.push(doubt) }, date1904, countCells);
    const merges: Merge[] = [];
    const hiddenColumns = new Set<number>();
    let all: Batch | undefined;
    return {
      name,
      hidden,
      rows,
      merges,
      hideColumns(first, count) {
        for (let column = first; column < Math.min(first + count, maxColumns); column++) hiddenColumns.add(column);
      },
      layout: async () => ({ merges, hiddenColumns: [...hiddenColumns] }),
      async *batches(notes) {
        all ??= rows.take(1);
        for (const doubt of doubts) notes.warnRow(...doubt);
        for (let start = 0; start < all.rows.length; start += batchRows) {
          const end = Math.min(start + batchRows, all.rows.length);
          const details = all.details?.slice(start, end);
          yield { rows: all.rows.slice(start, end), details, firstRow: start + 1, fraction: end / all.rows.length };
        }
      },
    };
  };
}
