import { t } from '../../../common/messages';
import { fileError } from '../../../system/file-start';
import { maxRowLength } from '../../../system/read-limits';
import type { Notes } from '../../notes';
import type { Batch, Source } from '../../source';
import type { DialectGuess } from '../csv/dialect';
import type { TextFile } from '../text-file';
import { findColumns, hasWideGap, isRule } from './columns';

const lineEnd = /\r\n|\r|\n/;
const pageNumber =
  /^[\s*-]*(page|seite|p[aá]gina|strona|sida|side|blatt)\.?:? +\d+( *(of|von|de|sur|di|van|\/) *\d+)?[\s*-]*$/i;
/** Chinese, Japanese and Korean characters take two places in a line. */
const wideCharacter = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;

const asPrinted = (line: string): string =>
  line.replaceAll('\f', '').replaceAll('\xa0', ' ').replace(wideCharacter, '$&\0').trimEnd();
/** The head of each page is the same but for its numbers. */
const withoutNumbers = (line: string): string => line.replace(/\d+/g, '0').replace(/ +/g, ' ').trim();

/** A report whose columns are lined up; nothing if the text is not one, or if `delimited` reads it better. */
export function fixedWidthSource(file: TextFile, delimited: DialectGuess, notes: Notes): Source | undefined {
  const lines = file.sample.slice(0, 60_000).split(lineEnd).map(asPrinted);
  if (file.sample.length > 60_000) lines.pop();
  const columns = lines.some((line) => hasWideGap(line) || isRule(line)) ? findColumns(lines) : undefined;
  const header = lines[columns?.line ?? 0] ?? '';
  if (!columns || header.includes('\t')) return undefined;
  if (delimited.delimiter !== '' && !columns.marked && isDelimited(header, lines, delimited)) return undefined;
  notes.add(t('The text is lined up in columns, and was split by them.'));

  const head = lines.slice(0, columns.named ? columns.line + 1 : 0).filter((line) => /\p{L}/u.test(line));
  const pageHead = new Set(head.map(withoutNumbers));
  const width = columns.split(header)?.length;
  const { split, line: headerLine } = columns;

  /** Nothing for a line that is only part of the printed page. */
  function cellsOf(line: string, number: number): string[] | undefined {
    if (line === '') return [];
    if (isRule(line)) return undefined;
    const isBelowHeader = number > headerLine + 1;
    if (isBelowHeader && (pageNumber.test(line) || pageHead.has(withoutNumbers(line)))) {
      notes.addRow(t('The heads and numbers of pages were skipped'), number);
      return undefined;
    }
    const cells = split(line);
    if (cells) return cells;
    // A value that is too long for its column pushes the rest of its line to the right.
    const pushed = line.trim().split(/ {2,}/);
    if (pushed.length === width) return pushed;
    if (isBelowHeader && pushed.length > 1)
      notes.warnRow(t('Lines that do not keep to the columns were not split'), number);
    return [line.trim()];
  }

  async function* batches(): AsyncGenerator<Batch> {
    let pending = '';
    let number = 0;
    for await (const { text, fraction, last } of file.pieces()) {
      pending += text;
      // A carriage return at the very end may be half of a line end.
      const end = last
        ? pending.length
        : Math.max(pending.lastIndexOf('\n'), pending.slice(0, -1).lastIndexOf('\r')) + 1;
      const complete = pending.slice(0, end).split(lineEnd);
      if (complete.at(-1) === '') complete.pop();
      pending = pending.slice(end);
      if (pending.length > maxRowLength) {
        const values = { size: maxRowLength / 1024 ** 2, row: number + complete.length + 1 };
        throw fileError(file.path, (name) =>
          t('"{file}" has more than {size} MB in row {row}.', { file: name, ...values }),
        );
      }
      let batch: Batch = { rows: [], firstRow: number + 1, fraction };
      for (const line of complete) {
        const cells = cellsOf(asPrinted(line), ++number);
        if (cells) batch.rows.push(cells.map((cell) => cell.replaceAll('\0', '')));
        else {
          if (batch.rows.length > 0) yield batch;
          batch = { rows: [], firstRow: number + 1, fraction };
        }
      }
      if (batch.rows.length > 0) yield batch;
    }
  }
  return { kind: 'xlsx', batches };
}

/** A report has commas in its numbers and names, but not between its cells. */
function isDelimited(header: string, lines: string[], { delimiter, header: cells }: DialectGuess): boolean {
  const isMost = (test: (line: string) => boolean): boolean =>
    lines.filter(test).length * 2 > lines.filter(Boolean).length;
  if (delimiter !== ',') return isMost((line) => line.includes(delimiter));
  const hasDelimiter = (line: string): boolean => line.replace(/\d,\d|\S, \S/g, '').includes(',');
  return isMost(hasDelimiter) || (header.includes(',') && (hasDelimiter(header) || !cells.some(hasWideGap)));
}
