import { join } from 'node:path';
import type { Payload } from '../../common/contract';
import { jsonScanner } from '../../common/lines';
import { t } from '../../common/messages';
import { inBytes, outputLimits } from '../../common/output-limits';
import type { Cell, Content } from '../../common/outputs';
import { storing, writeContent, type Write } from '../../system/content-writer';
import { renameWithRetrySync } from '../../system/rename-with-retry';
import { writeDelimited, writeTableFile, type TableToWrite } from '../../tables/write';
import { styleForLocale } from '../../tables/write/csv';
import { shortHash } from '../storage/home';
import { kindOf } from './kinds';
import type { Saved } from './kinds/kind';
import { piecesOfContent, type Stored } from './stored';
import { queryRows } from './table-rows';

type Job = Payload<'output.export'> & Stored;

const inlineCopy = 256 * 1024;

export function copyOutput(job: Job): Content {
  const { folder, stored, output } = job;
  const saved = kindOf(stored).toSaved(stored, folder);
  const limit = outputLimits.copyBytes;
  const refusal = t('This is too large for the clipboard, which takes {limit}. Save it instead.', {
    limit: inBytes(limit),
  });
  if ('asItIs' in saved) {
    if ('size' in saved.asItIs && saved.asItIs.size > limit) throw new Error(refusal);
    return saved.asItIs;
  }
  return writeContent(
    { folder, file: `exports/${output + 1}-copy.txt`, inline: inlineCopy, limit, refusal },
    (write) => {
      if ('json' in saved) writeIndented(saved.json, folder, write);
      // A spreadsheet splits pasted text at tabs, whatever its locale.
      else writeDelimited({ ...tableToWrite(saved, job), delimiter: '\t' }, write);
    },
  );
}

export function exportOutput(job: Job): { file: string; name: string } {
  const { folder, stored, output, query } = job;
  const saved = kindOf(stored).toSaved(stored, folder);
  if ('asItIs' in saved && 'file' in saved.asItIs) return { file: saved.asItIs.file, name: stored.name };

  const format = job.format ?? (/\.xlsx$/i.test(stored.name) ? 'xlsx' : 'csv');
  const name = 'table' in saved ? `${stored.name.replace(/\.(csv|tsv|xlsx|png)$/i, '')}.${format}` : stored.name;
  // A download of the same table in another order may still be under way.
  const variant = query?.search || query?.sort ? `-${shortHash(JSON.stringify(query), 8)}` : '';
  const file = `exports/${output + 1}${variant}/${name}`;
  const partial = `exports/${output + 1}${variant}/.${process.pid}.partial`;
  writeContent({ folder, file: partial, inline: -1, limit: outputLimits.fileBytes }, (write) => {
    if ('table' in saved) writeTableFile(format, tableToWrite(saved, job), write);
    else if ('json' in saved) writeIndented(saved.json, folder, write);
    else for (const piece of piecesOfContent(saved.asItIs, folder)) write(piece);
  });
  storing(() => renameWithRetrySync(join(folder, partial), join(folder, file)));
  return { file, name };
}

/** For the operator's own spreadsheet, which expects the locale's marks. */
function tableToWrite({ table }: Extract<Saved, { table: unknown }>, job: Job): TableToWrite {
  const found = queryRows(table.rows, job, job.query);
  function* rows(): Generator<Cell[]> {
    for (let at = 0; at < found.count; at++) yield found.row(at);
  }
  const { columns, source } = table;
  return {
    columns,
    rows: rows(),
    fromFile: source !== undefined,
    delimiter: source?.delimiter,
    ...styleForLocale(job.locale),
  };
}

/** Indents compact JSON as `JSON.stringify` would, without ever holding it whole. */
function writeIndented(content: Content, folder: string, write: Write): void {
  const decoder = new TextDecoder();
  let piece: Buffer = Buffer.alloc(0);
  let [pieceStart, written] = [0, 0];
  let line = '';
  const take = (until: number): void => {
    line += decoder.decode(piece.subarray(written - pieceStart, until - pieceStart), { stream: true });
    written = until;
  };
  const scan = jsonScanner({
    start(offset, depth) {
      take(offset);
      if (offset > 0) write(`${spaceAfterKey(line)}\n${'  '.repeat(depth)}`);
      line = '';
    },
  });
  for (piece of piecesOfContent(content, folder)) {
    scan(piece);
    take(pieceStart + piece.length);
    pieceStart += piece.length;
  }
  write(spaceAfterKey(line));
}

function spaceAfterKey(line: string): string {
  if (!line.startsWith('"')) return line;
  let end = 1;
  while (end < line.length && line[end] !== '"') end += line[end] === '\\' ? 2 : 1;
  return line[end + 1] === ':' ? `${line.slice(0, end + 2)} ${line.slice(end + 2)}` : line;
}
