import type { Cell } from './types';

/** Consecutive rows as they stand in the file, empty ones included. */
export interface Batch {
  rows: Cell[][];
  /** The number that a spreadsheet shows beside the first of them. */
  firstRow: number;
  fraction: number;
}

export interface Source {
  kind: 'csv' | 'xlsx';
  batches(): AsyncGenerator<Batch>;
}

/** A table's rows as the script gets them. */
export interface Rows {
  columns: string[];
  batches(): AsyncGenerator<{ rows: unknown[]; fraction: number }>;
}

/** Recognises the header among a table's first rows, and gives its index or -1. */
export type PickHeader = (rows: Cell[][]) => number;
