import { t } from '../../../common/messages';
import { maxColumns, maxSheetBytes } from '../../../system/read-limits';
import type { Notes } from '../../notes';
import type { Batch, Merge } from '../../source';
import type { Cell } from '../../types';
import type { Archive } from '../archive';
import { damaged } from '../errors';
import { storedNumber, type NumberFormat } from '../workbook/number-formats';
import { columnOf, mergeOf, movable } from '../workbook/references';
import { collectRows, type RowCollector } from '../workbook/rows';
import type { Sheet } from '../workbook/source';
import { isTrue, Malformed, streamXml, type XmlHandlers } from '../xml';
import { textCollector } from './cell-text';

/** What the sheets of a workbook share. */
export interface Shared {
  date1904: boolean;
  /** The program that wrote the file asks for its formulas to be calculated, having no way to do that itself. */
  uncalculated: boolean;
  text: string[];
  /** By a cell's style number. */
  formats: (NumberFormat | undefined)[];
  struck: boolean[];
}

export async function* sheetBatches(
  path: string,
  archive: Archive,
  part: string,
  shared: Shared,
  notes: Notes,
): AsyncGenerator<Batch> {
  if (!archive.has(part)) throw damaged(path);
  const rows = collectRows(notes, shared.date1904);
  const handlers = rowHandlers(shared, rows, notes);
  for await (const fraction of streamXml(path, archive.text(part, maxSheetBytes), handlers)) yield rows.take(fraction);
}

/** Merges stand after the rows, so they are searched for as text, which is many times faster than parsing the rows. */
export async function sheetLayout(archive: Archive, part: string): ReturnType<Sheet['layout']> {
  const merges: Merge[] = [];
  const hiddenColumns = new Set<number>();
  let unfinished = '';
  let inRows = false;
  for await (const piece of archive.text(part, maxSheetBytes)) {
    const all = unfinished + piece.text;
    const text = all.slice(0, all.lastIndexOf('>') + 1);
    unfinished = all.slice(text.length).slice(-1000);
    if (inRows && !text.includes('mergeCell')) continue;
    inRows ||= text.includes('sheetData');
    for (const [, name, attributes = ''] of text.matchAll(/<(?:\w+:)?(mergeCell|col)(\s[^<>]*)>/g)) {
      const valueOf = (key: string): string | undefined => new RegExp(`\\s${key}=["']([^"']*)`).exec(attributes)?.[1];
      const merge = name === 'mergeCell' && mergeOf(valueOf('ref') ?? '');
      if (merge) merges.push(merge);
      if (name !== 'col' || !(isTrue(valueOf('hidden')) || valueOf('width') === '0')) continue;
      const end = Math.min(Number(valueOf('max')), maxColumns);
      for (let column = Math.max(1, Number(valueOf('min'))); column <= end; column++) hiddenColumns.add(column - 1);
    }
  }
  return { merges, hiddenColumns: [...hiddenColumns] };
}

/** A number, or the number of a shared text, as every spreadsheet program writes it. */
const plainCell = /<c r="([A-Z]{1,3})\d+"(?: s="(\d+)")?(?: t="([ns])")?><v>([-+.\deE]+)<\/v><\/c>/y;

function rowHandlers(shared: Shared, rows: RowCollector, notes: Notes): XmlHandlers {
  const zeroNote = t('Formulas show 0 and may never have been calculated; open the workbook and save it again');
  const text = textCollector();
  const sharedFormulas = new Map<string, { row: number; column: number; moved: ReturnType<typeof movable> }>();
  let row = 0;
  let column = -1;
  let cell: Record<string, string> = {};
  let formula: string | undefined;
  let formulaGroup: string | undefined;
  let inFormula = false;

  /** Only the first cell of a group that shares a formula spells it out. */
  function formulaOfCell(written: string): string {
    if (formulaGroup === undefined) return written;
    if (written !== '') sharedFormulas.set(formulaGroup, { row, column, moved: movable(written) });
    const first = sharedFormulas.get(formulaGroup);
    return first ? first.moved(row - first.row, column - first.column) : '';
  }

  function endCell(): void {
    const written = text.take();
    const style = Number(cell.s ?? 0);
    const format = shared.formats[style];
    if (cell.t === 'e') rows.error(column, written);
    else if (cell.t === 'd') rows.isoDate(column, written, format);
    else rows.cell(column, cellOf(written, cell.t, shared), format);
    if (shared.struck[style]) rows.strike(column);
    if (formula === undefined) return;
    rows.formula(column, formulaOfCell(formula));
    if (written === '' && cell.t !== 'str') rows.missingResult();
    else if (written === '0' && shared.uncalculated && cell.t !== 'b') notes.warnRow(zeroNote, row);
  }

  function readPlainCells(xml: string, from: number): number {
    for (let at = from; ; at = plainCell.lastIndex) {
      plainCell.lastIndex = at;
      const match = plainCell.exec(xml);
      if (!match) return at;
      const style = Number(match[2] ?? 0);
      column = columnOf(match[1] ?? '');
      rows.cell(column, cellOf(match[4] ?? '', match[3], shared), shared.formats[style]);
      if (shared.struck[style]) rows.strike(column);
    }
  }

  return {
    shortcut: { start: '<c ', read: readPlainCells },
    open(name, attributes) {
      text.open(name);
      if (name === 'c') {
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        cell = attributes;
        formula = undefined;
      } else if (name === 'row') {
        row = Number(attributes.r) || row + 1;
        column = -1;
        rows.startRow(row, isTrue(attributes.hidden) || attributes.ht === '0');
      } else if (name === 'f') {
        formula = '';
        formulaGroup = attributes.t === 'shared' ? attributes.si : undefined;
        inFormula = true;
      }
    },
    text(piece) {
      if (inFormula) formula += piece;
      else text.text(piece);
    },
    close(name) {
      text.close(name);
      inFormula = false;
      if (name === 'c') endCell();
      else if (name === 'row') rows.endRow();
    },
  };
}

function cellOf(text: string, type: string | undefined, shared: Shared): Cell {
  if (text === '') return '';
  if (type === 's') {
    const found = shared.text[Number(text)];
    if (found === undefined) throw new Malformed(`Shared text ${text} is missing.`);
    return found;
  }
  if (type === 'b') return isTrue(text);
  return type === undefined || type === 'n' ? storedNumber(text) : text;
}
