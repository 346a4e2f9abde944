import { join } from 'node:path';
import { t } from '../../common/messages';
import type { Payload, Reply } from '../../common/contract';
import { jsonScanner, layOutLines, linesPerPage, textScanner, type LineEvents } from '../../common/lines';
import { inBytes } from '../../common/output-limits';
import type { Content } from '../../common/outputs';
import { readRange } from '../../system/file-pieces';
import { piecesOfContent, recent, type Stored } from './stored';

/** Only where pages start, so it stays small however large the file is. */
interface LineIndex {
  pages: { offset: number; depth: number }[];
  /** For the objects and arrays that end on a later page. */
  ends: Map<number, number>;
  total: number;
  size: number;
}

const longestShownLine = 2000;
const indexes = recent<LineIndex>(8);

export function readLines({ folder, stored, json, page }: Payload<'output.lines'> & Stored): Reply<'output.lines'> {
  if (!('content' in stored)) throw new Error(t('This output is not text.'));
  const content = (stored.kind === 'json' && stored.shown) || stored.content;
  const load = (): LineIndex => indexLines(content, folder, json);
  const { pages, ends, total, size } = 'file' in content ? indexes(`${json} ${folder} ${content.file}`, load) : load();
  const start = pages[page];
  if (!start) return { lines: [], total };

  const end = pages[page + 1]?.offset ?? size;
  const bytes =
    'file' in content
      ? readRange(join(folder, content.file), start.offset, end - start.offset)
      : Buffer.from(content.text).subarray(start.offset, end);
  const first = page * linesPerPage;
  const lines = layOutLines(bytes, { json, first, depth: start.depth, decode });
  lines.forEach((line, at) => {
    if (ends.has(first + at)) line.end = ends.get(first + at);
  });
  return { lines, total };
}

function decode(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes.subarray(0, longestShownLine), {
    stream: bytes.length > longestShownLine,
  });
  const rest = bytes.length - longestShownLine;
  return rest > 0 ? t('{text}… ({size} more)', { text, size: inBytes(rest) }) : text;
}

function indexLines(content: Content, folder: string, json: boolean): LineIndex {
  const index: LineIndex = { pages: [], ends: new Map(), total: 0, size: 0 };
  const opened: number[] = [];
  const events: LineEvents = {
    start(offset, depth) {
      if (index.total++ % linesPerPage === 0) index.pages.push({ offset, depth });
    },
    open: () => void opened.push(index.total - 1),
    close() {
      const line = opened.pop();
      if (line !== undefined && line < (index.pages.length - 1) * linesPerPage) index.ends.set(line, index.total - 1);
    },
  };
  const scan = json ? jsonScanner(events) : textScanner(events);
  for (const piece of piecesOfContent(content, folder)) {
    scan(piece);
    index.size += piece.length;
  }
  return index;
}
