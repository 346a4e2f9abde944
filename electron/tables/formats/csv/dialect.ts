import { t } from '../../../common/messages';
import { isBlankRow, isLabel } from '../../layout/cells';
import { findHeader } from '../../layout/header';
import type { Notes } from '../../notes';
import type { TableOptions } from '../../types';
import { splitRows, type Dialect } from './split';

// On a tie the earlier one wins: commas turn up inside cells far more often than tabs do.
const delimiters = ['\t', ';', '|', ','];

/** Excel's way to name the delimiter, on a first line of its own. */
export const separatorLine = /^"?sep=([^\r\n])"?[,;\t ]*(?:\r\n|\r|\n)/i;

export interface DialectGuess extends Dialect {
  /** The cells of the header's row; none if the text has no delimiter. */
  header: string[];
}

/** Works out from the start of a file how its cells are written, wherever `options` does not say. */
export function guessDialect(
  sample: string,
  whole: boolean,
  options: TableOptions,
  notes: Pick<Notes, 'add' | 'warn'>,
): DialectGuess {
  const quote = options.quote === false ? '' : (options.quote ?? '"');
  if (quote.length > 1) throw new TypeError('The option "quote" must be one character, or false.');
  const known = options.delimiter ?? separatorLine.exec(sample)?.[1];
  const text = sample.replace(separatorLine, '');
  const candidates = known === undefined ? delimiters.filter((each) => text.includes(each)) : [known];
  const dialects = candidates.flatMap((delimiter) => {
    const escapes = text.includes(`\\${delimiter}`) || text.includes(`\\${quote}`);
    const choices = options.backslash === undefined ? [false, ...(escapes ? [true] : [])] : [options.backslash];
    return choices.map((backslash) => ({ delimiter, quote, backslash }));
  });
  const [best, ...others] = dialects
    .map((dialect) => ({ dialect, fit: fitOf(text, dialect, whole) }))
    .sort((a, b) => b.fit - a.fit);
  if (!best || (known === undefined && best.fit === 0))
    return { delimiter: '', quote, backslash: options.backslash ?? false, header: [] };

  const { delimiter, backslash } = best.dialect;
  if (known === undefined && delimiter !== ',') notes.add(delimiterNote(delimiter));
  if (backslash && options.backslash === undefined)
    notes.add(t('A backslash before a delimiter or quote was read as an escape.'));
  const { rows } = splitRows(text, best.dialect, whole);
  const header = rows[findHeader(rows).index] ?? [];
  const padded = known === undefined && header.slice(1).every((cell) => /^ +\S/.test(cell));
  if (padded) notes.add(t('Spaces after the delimiter were left out.'));
  // A mark with a space after it, as in "Size, mm", is punctuation and no rival.
  const rival = others.find(
    ({ dialect, fit }) =>
      dialect.delimiter !== delimiter &&
      fit >= best.fit * 0.89 &&
      header.some((cell) => cell.split(dialect.delimiter).some((part, at) => at > 0 && !part.startsWith(' '))),
  );
  if (rival) {
    const [used, other] = [delimiter.replace('\t', '⇥'), rival.dialect.delimiter.replace('\t', '⇥')];
    notes.warn(t('Cells were split at "{used}", but "{other}" could be meant as well.', { used, other }));
  }
  return { ...best.dialect, padded, header };
}

function delimiterNote(delimiter: string): string {
  if (delimiter === '\t') return t('Cells are separated by tabs.');
  return delimiter === ';' ? t('Cells are separated by semicolons.') : t('Cells are separated by vertical bars.');
}

/** How much the text looks like a table when it is split this way; 0 for not at all. */
function fitOf(text: string, dialect: Dialect, whole: boolean): number {
  const split = splitRows(text, dialect, whole);
  const filled = split.rows.filter((row) => !isBlankRow(row));
  const first = findHeader(split.rows);
  const rows = split.rows.slice(first.index).filter((row) => !isBlankRow(row));
  const [header] = rows;
  if (!header || header.length < 2) return 0;

  const even = rows.filter((row) => row.length === header.length).length / rows.length;
  if (filled[0]?.length === 1 && !first.afterGap) {
    // One column whose cells hold the odd comma, as in "Smith, Ann" or "2,5", is not a table under a title.
    const prose = dialect.delimiter === ',' && header.slice(1).every((cell) => cell.startsWith(' '));
    if (prose || (header.length === 2 && !header.every(isLabel))) return 0;
    if (even <= 0.5 && rows.filter((row) => row.length === 1).length * 2 >= rows.length) return 0;
  }
  const faults = split.strayQuotes.length + (split.unclosed ? rows.length : 0);
  const sound = 1 - Math.min(0.9, faults / rows.length);
  // A header cell that still holds a rarer delimiter was not split by the right one.
  const rarer = delimiters.slice(0, delimiters.indexOf(dialect.delimiter));
  const unsplit = rarer.some((other) => header.some((cell) => cell.includes(other)));
  return (1 + even) * sound * (unsplit ? 0.9 : 1) * (rows.length < filled.length ? 0.95 : 1);
}
