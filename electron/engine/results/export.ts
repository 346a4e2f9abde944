import { join } from 'node:path';
import type { Payload } from '../../common/contract';
import { jsonScanner } from '../../common/lines';
import { inBytes, outputLimits } from '../../common/output-limits';
import type { Cell, ChartData, Content, Output } from '../../common/outputs';
import { storing, writeContent, type Write } from '../../system/content-writer';
import { writeDelimited, writeTableFile } from '../../tables/write';
import { renameWithRetrySync } from '../../system/rename-with-retry';
import { shortHash } from '../storage/home';
import { piecesOfContent, type Stored } from './stored';
import { queryRows } from './table-rows';

type Job = Payload<'output.export'> & Stored;

const inlineCopy = 256 * 1024;
const refusal = `This is too large for the clipboard, which takes ${inBytes(outputLimits.copyBytes)}. Save it instead.`;

export function copyOutput(job: Job): Content {
  const { folder, stored, output } = job;
  const content = asItIs(stored);
  if (content && 'size' in content && content.size > outputLimits.copyBytes) throw new Error(refusal);
  if (content) return content;
  const file = `exports/${output + 1}-copy.txt`;
  return writeContent({ folder, file, inline: inlineCopy, limit: outputLimits.copyBytes, refusal }, (write) => {
    if (stored.kind === 'json') return writeIndented(stored.content, folder, write);
    writeDelimited('\t', ...tableOf(job), write);
  });
}

export function exportOutput(job: Job): { file: string; name: string } {
  const { folder, stored, output, query } = job;
  const content = asItIs(stored);
  if (content && 'file' in content) return { file: content.file, name: stored.name };

  const isTable = stored.kind === 'table' || stored.kind === 'chart';
  const format = job.format ?? (/\.xlsx$/i.test(stored.name) ? 'xlsx' : 'csv');
  const name = isTable ? `${stored.name.replace(/\.(csv|tsv|xlsx|png)$/i, '')}.${format}` : stored.name;
  // A download of the same table in another order may still be under way.
  const variant = query?.search || query?.sort ? `-${shortHash(JSON.stringify(query), 8)}` : '';
  const file = `exports/${output + 1}${variant}/${name}`;
  const partial = `exports/${output + 1}${variant}/.${process.pid}.partial`;
  writeContent({ folder, file: partial, inline: -1, limit: outputLimits.fileBytes }, (write) => {
    if (content) write(content.text);
    else if (stored.kind === 'json') writeIndented(stored.content, folder, write);
    else writeTableFile(format, ...tableOf(job), write);
  });
  storing(() => renameWithRetrySync(join(folder, partial), join(folder, file)));
  return { file, name };
}

/** What is copied and saved without a change. */
function asItIs(stored: Output): Content | undefined {
  if (stored.kind === 'diff') return stored.patch;
  if (stored.kind === 'file' || stored.kind === 'image') return { file: stored.file, size: stored.size };
  if (stored.kind === 'json') return stored.verbatim && stored.content;
  return stored.kind === 'table' || stored.kind === 'chart' ? undefined : stored.content;
}

function tableOf({ folder, stored, query }: Job): [columns: string[], rows: Iterable<Cell[]>] {
  if (stored.kind === 'table') {
    const source = queryRows(stored.rows, folder, query);
    const rows = function* (): Generator<Cell[]> {
      for (let at = 0; at < source.count; at++) yield source.row(at);
    };
    return [stored.columns, rows()];
  }
  if (stored.kind !== 'chart') throw new Error('This output is not a table.');
  const bytes = Buffer.concat(Array.from(piecesOfContent(stored.content, folder), (piece) => Buffer.from(piece)));
  const { type, x, series, xTitle } = JSON.parse(bytes.toString()) as ChartData;
  const place = (at: number): Cell[] => x.slice(at, at + (type === 'histogram' ? 2 : 1));
  const rows = (series[0]?.values ?? []).map((_, at) => [...place(at), ...series.map((one) => one.values[at] ?? null)]);
  return [[...(type === 'histogram' ? ['From', 'To'] : [xTitle]), ...series.map(({ name }) => name)], rows];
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
