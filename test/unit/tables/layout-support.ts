import { join } from 'node:path';
import { z } from 'toolcrib';
import { readTable, type TableOptions } from 'toolcrib/files';
import { afterAll, beforeAll } from 'vitest';
import { installRuntime, type CurrentRun, type Runtime } from '../../../electron/system/script-runtime';
import { fileWith, workbookParts, zipOf, type SheetCell } from '../../support/sample-files';

export const shopFile = (name: string) => join(__dirname, '../../fixtures/shop-files', name);

export const cut = z.object({
  part: z.string(),
  minutes: z.number().min(0).meta({ unit: 'min' }),
  quantity: z.int().min(0).default(1),
  materialCost: z.number().min(0).default(0),
});

export const formula = (text: string, value: number) => ({ xml: `><f>${text}</f><v>${value}</v>` });

export interface SheetLayout {
  /** Such as `A1:A2`. */
  merges?: string[];
  hiddenRows?: number[];
  /** From 1. */
  hiddenColumn?: number;
  /** Replaces the number format of `styles.days`. */
  format?: string;
}

export function sheetWith(
  rows: SheetCell[][],
  { merges = [], hiddenRows = [], hiddenColumn, format }: SheetLayout = {},
) {
  const parts = workbookParts({ Sheet: rows });
  let xml = parts['xl/sheet0.xml']!;
  for (const row of hiddenRows) xml = xml.replace(`<row r="${row}">`, `<row r="${row}" hidden="1">`);
  if (hiddenColumn)
    xml = xml.replace(
      '<sheetData>',
      `<cols><col min="${hiddenColumn}" max="${hiddenColumn}" hidden="1"/></cols><sheetData>`,
    );
  if (merges.length > 0)
    xml = xml.replace(
      '</sheetData>',
      `</sheetData><mergeCells>${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`,
    );
  if (format)
    parts['xl/styles.xml'] = parts['xl/styles.xml']!.replace('0.0 &quot;days&quot;', format.replaceAll('"', '&quot;'));
  return fileWith(zipOf({ ...parts, 'xl/sheet0.xml': xml }), 'book.xlsx');
}

/** A CSV file, written on one line with " / " between its rows. */
export const csvWith = (text: string) => fileWith(`${text.replace(/ \/(?= )/g, '\n').replace(/\n /g, '\n')}\n`);

/** A cut list's rows as "Shelf 2×10", for the quantity and the minutes. */
export async function readCuts(path: string, options?: TableOptions) {
  const table = await readTable(path, cut, options);
  return {
    ...table,
    cuts: table.rows.map(({ part, quantity, minutes }) => `${part} ${quantity}×${minutes}`).join(', '),
  };
}

/** Reads as a runner does between runs, where warnings are not printed. Gives a way to start a run. */
export function useRunner() {
  const host: Runtime = { locale: 'en', declareGlobal: () => () => undefined };
  beforeAll(() => installRuntime(host));
  afterAll(() => installRuntime(undefined as never));
  return async function warningsOfRun(work: () => Promise<unknown>) {
    const warnings: string[] = [];
    host.run = {
      warn: (message: string) => void warnings.push(message),
      beforeEnd() {},
    } as Partial<CurrentRun> as CurrentRun;
    await work().finally(() => delete host.run);
    return warnings;
  };
}
