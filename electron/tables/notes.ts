import { t } from '../common/messages';
import type { Cell } from './types';

const shownRows = 5;

/** Collects what was guessed or skipped. A file is read more than once, so a repeat is ignored. */
export interface Notes {
  add(message: string): void;
  /** Gathers the rows that share a message into one note, which stays short however many there are. */
  addRow(message: string, row: number): void;
  /** As `add` and `addRow`, for a doubt that could change the answer. */
  warn(message: string): void;
  warnRow(message: string, row: number): void;
  /** Every note, doubts included. */
  list(): string[];
  warnings(): string[];
  /** The warnings that were not taken before. One that lists rows is not complete until the file has been read. */
  takeWarnings(which: 'complete' | 'all'): string[];
  /** Tells a preview of a row below the header that is not data. */
  leaveOut(row: LeftOutRow): void;
}

export interface LeftOutRow {
  number: number;
  cells: Cell[];
  reason: string;
  /** Whether the option `keepRows` would bring it back. */
  canKeep: boolean;
}

interface NotedRows {
  first: number[];
  last: number;
  total: number;
}

export function createNotes(leaveOut: Notes['leaveOut'] = () => {}): Notes {
  const notes = new Map<string, NotedRows | undefined>();
  const doubts = new Set<string>();
  const taken = new Set<string>();
  const add = (message: string): void => void notes.set(message, undefined);

  function addRow(message: string, row: number): void {
    const rows = notes.get(message) ?? { first: [], last: 0, total: 0 };
    if (row <= rows.last) return;
    if (rows.total++ < shownRows) rows.first.push(row);
    rows.last = row;
    notes.set(message, rows);
  }

  return {
    add,
    addRow,
    warn(message) {
      doubts.add(message);
      add(message);
    },
    warnRow(message, row) {
      doubts.add(message);
      addRow(message, row);
    },
    list: () => [...notes].map(([message, rows]) => withRows(message, rows)),
    warnings: () => [...doubts].map((message) => withRows(message, notes.get(message))),
    takeWarnings(which) {
      const fresh = [...doubts].filter((message) => !taken.has(message) && (which === 'all' || !notes.get(message)));
      for (const message of fresh) taken.add(message);
      return fresh.map((message) => withRows(message, notes.get(message)));
    },
    leaveOut,
  };
}

function withRows(note: string, noted: NotedRows | undefined): string {
  if (!noted) return note;
  const values = { note, count: noted.total, rows: noted.first.join(', '), more: noted.total - shownRows };
  return values.more > 0
    ? t('{note}: rows {rows} and {more, number} more.', values)
    : t('{note}: {count, plural, one {row} other {rows}} {rows}.', values);
}
