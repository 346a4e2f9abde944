import { fileError, type FileStart } from '../../../system/file-start';
import { maxRowLength } from '../../../system/read-limits';
import type { Notes } from '../../notes';
import type { Batch, Source } from '../../source';
import type { TableOptions } from '../../types';
import { textPieces } from '../../../system/text/pieces';
import { guessDialect, separatorLine } from './dialect';
import { splitRows } from './split';

const sampleLength = 60_000;

export async function openCsv(path: string, start: FileStart, options: TableOptions, notes: Notes): Promise<Source> {
  let sample = '';
  let whole = false;
  for await (const { text, last } of textPieces(path, start, options.encoding, notes.add)) {
    sample += text;
    whole = last;
    // The header of a very wide table can be longer than a sample.
    if (sample.length > maxRowLength || (sample.length > sampleLength && /[\r\n]/.test(text))) break;
  }
  if (whole && /^[\s,;|]*$/.test(sample)) throw fileError(path, 'is empty.');
  const markup = markupKind(sample);
  if (markup && options.delimiter === undefined)
    throw fileError(path, `holds ${markup}, not a table. Save it as CSV or as an Excel workbook (.xlsx).`);
  const dialect = guessDialect(sample, whole, options, notes.add);
  const hasSeparatorLine = separatorLine.test(sample);

  async function* batches(): AsyncGenerator<Batch> {
    let pending = '';
    let unfinished = 0;
    let firstRow = 1;
    for await (const { text, fraction, last } of textPieces(path, start, options.encoding, notes.add)) {
      pending += text;
      // A row of many pieces is tried again only once its text has doubled, which keeps the work linear.
      if (!last && pending.length < unfinished * 2 && pending.length <= maxRowLength) continue;
      const { rows, end, strayQuotes, unclosed } = splitRows(pending, dialect, last);
      const row = firstRow + rows.length;
      if (unclosed) throw fileError(path, `has a quote in row ${row} that is never closed. Close or remove it.`);
      pending = pending.slice(end);
      unfinished = pending.length;
      if (unfinished > maxRowLength) {
        const size = `${maxRowLength / 1024 ** 2} MB`;
        throw fileError(path, `has more than ${size} in row ${row}. Look there for a quote that is never closed.`);
      }
      for (const index of strayQuotes) notes.addRow('Quotes inside a cell were kept as they stand', firstRow + index);
      const skipped = hasSeparatorLine && firstRow === 1 && rows.length > 0 ? 1 : 0;
      yield { rows: skipped ? rows.slice(1) : rows, firstRow: firstRow + skipped, fraction };
      firstRow = row;
    }
  }
  return { kind: 'csv', delimiter: dialect.delimiter, batches };
}

function markupKind(sample: string): string | undefined {
  if (/^\s*<(!doctype html|html|table)[\s>]/i.test(sample)) return 'a web page';
  if (/^\s*<\?xml\s/.test(sample)) return 'XML';
  return /^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/.test(sample) ? 'JSON' : undefined;
}
