import { t } from '../../../common/messages';
import { fileError } from '../../../system/file-start';
import { maxRowLength } from '../../../system/read-limits';
import type { Notes } from '../../notes';
import type { Batch, Source } from '../../source';
import type { TextFile } from '../text-file';
import { separatorLine, type DialectGuess } from './dialect';
import { quoteChecker } from './quote-doubts';
import { splitRows } from './split';

/** Exports write `="007"` so that Excel keeps the zeros. */
const textFormula = /^="([^"]*)"$/;

export function csvSource({ path, sample, pieces }: TextFile, dialect: DialectGuess, notes: Notes): Source {
  const hasSeparatorLine = separatorLine.test(sample);

  async function* batches(): AsyncGenerator<Batch> {
    const checkQuotes = quoteChecker(dialect, notes);
    let pending = '';
    let unfinished = 0;
    let firstRow = 1;
    for await (const { text, fraction, last } of pieces()) {
      pending += text;
      // A row of many pieces is tried again only once its text has doubled, which keeps the work linear.
      if (!last && pending.length < unfinished * 2 && pending.length <= maxRowLength) continue;
      const split = splitRows(pending, dialect, last);
      const row = firstRow + split.rows.length;
      if (split.unclosed)
        throw fileError(path, (file) =>
          t('"{file}" has a quote in row {row} that is never closed. Close or remove it.', { file, row }),
        );
      const rows =
        dialect.quote === '"' && pending.includes('="')
          ? split.rows.map((cells) => cells.map((cell) => cell.replace(textFormula, '$1')))
          : split.rows;
      pending = pending.slice(split.end);
      unfinished = pending.length;
      if (unfinished > maxRowLength) {
        const size = maxRowLength / 1024 ** 2;
        throw fileError(path, (file) =>
          t('"{file}" has more than {size} MB in row {row}. Look there for a quote that is never closed.', {
            file,
            size,
            row,
          }),
        );
      }
      checkQuotes(split, firstRow);
      const skipped = hasSeparatorLine && firstRow === 1 && rows.length > 0 ? 1 : 0;
      yield { rows: skipped ? rows.slice(1) : rows, firstRow: firstRow + skipped, fraction };
      firstRow = row;
    }
  }
  return { kind: 'csv', delimiter: dialect.delimiter, batches };
}
