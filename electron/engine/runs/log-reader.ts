import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { t } from '../../common/messages';
import { codeOf, fileReason } from '../../common/errors';
import type { LogLine } from '../../common/runs';
import { withoutTerminalCodes } from '../../common/terminal-codes';
import { logMarks } from '../../runner/protocol';
import { ownerOnlyFolder } from '../../system/owner-only';
import { logName } from './log-writer';

/** Bytes shown of one line; the exported log has all of it. */
export const longestLogLine = 4000;
const linesPerMark = 1000;
const newline = 10;
const longestCode = 40;
// A carriage return, or the code that moves the cursor to the first column.
// oxlint-disable-next-line no-control-regex
const lineStart = /\r|\x1b\[(?:[01]?G|\d{3,}D)/;

export interface LogReader {
  lines(runFolder: string, start: number, count: number): Promise<LogLine[]>;
  /** For a run that was cut short before it could record this. */
  countLines(runFolder: string): Promise<number>;
}

export function createLogReader(): LogReader {
  // Where every thousandth line starts, in the log that was read last. A log only grows, so these stay true.
  let known = { runFolder: '', offsets: [0] };

  async function scan(runFolder: string, start: number, end: number): Promise<{ lines: LogLine[]; total: number }> {
    if (known.runFolder !== runFolder) known = { runFolder, offsets: [0] };
    const { offsets } = known;
    const mark = Math.min(Math.floor(start / linesPerMark), offsets.length - 1);
    let [line, position, length] = [mark * linesPerMark, offsets[mark] ?? 0, 0];
    let pending: LogLine = { text: '', error: false };
    const lines: LogLine[] = [];

    for await (const chunk of chunksOf(runFolder, position)) {
      for (let from = 0; from < chunk.length;) {
        const found = chunk.indexOf(newline, from);
        const to = found === -1 ? chunk.length : found;
        if (line >= start) pending = extend(pending, chunk.toString('latin1', from, to));
        length += to - from;
        if (found === -1) break;
        if (line >= start) lines.push(toLine(pending));
        [line, from, length] = [line + 1, found + 1, 0];
        if (line > start) pending = { text: '', error: false };
        if (line % linesPerMark === 0) offsets[line / linesPerMark] = position + from;
        if (line >= end) return { lines, total: line };
      }
      position += chunk.length;
    }
    if (length > 0 && line >= start) lines.push(toLine(pending));
    return { lines, total: line + (length > 0 ? 1 : 0) };
  }

  return {
    lines: async (runFolder, start, count) => (count === 0 ? [] : (await scan(runFolder, start, start + count)).lines),
    countLines: async (runFolder) => (await scan(runFolder, Infinity, Infinity)).total,
  };
}

/** Writes the log as plain text, and returns where within the run's folder. */
export async function exportLog(runFolder: string): Promise<string> {
  const file = 'exports/log.txt';
  async function* plain(): AsyncGenerator<Buffer> {
    // One character a byte, so that a chunk may end anywhere.
    const clean = (text: string): Buffer =>
      Buffer.from(withoutTerminalCodes(text.replaceAll(logMarks.error, '')), 'latin1');
    let held = '';
    for await (const chunk of chunksOf(runFolder, 0)) {
      const text = held + chunk.toString('latin1');
      // A colour code may go on in the next chunk.
      const lastCode = text.indexOf('\x1b', text.length - longestCode);
      held = lastCode < 0 ? '' : text.slice(lastCode);
      yield clean(text.slice(0, text.length - held.length));
    }
    yield clean(held);
  }
  try {
    await mkdir(dirname(join(runFolder, file)), ownerOnlyFolder);
    await pipeline(plain, createWriteStream(join(runFolder, file)));
  } catch (error) {
    throw new Error(t('The log could not be exported: {reason}.', { reason: fileReason(error) }), { cause: error });
  }
  return file;
}

async function* chunksOf(runFolder: string, start: number): AsyncGenerator<Buffer> {
  try {
    yield* createReadStream(join(runFolder, logName), { start, highWaterMark: 256 * 1024 });
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
  }
}

/** Adds bytes, one character each. As on a terminal, a progress line that is written again shows its latest text. */
function extend({ text, error }: LogLine, more: string): LogLine {
  const versions = (text + more.replaceAll(logMarks.error, '')).split(lineStart);
  const last = versions.pop() ?? '';
  const isShown = (version: string): boolean => withoutTerminalCodes(version).trim() !== '';
  const cut = (version: string): string => version.slice(0, longestLogLine + 1);
  // The one before is kept too, in case the last is only the start of a code, or stays empty.
  const before = versions.findLast(isShown);
  return {
    text: before === undefined ? cut(last) : `${cut(before)}\r${cut(last)}`,
    error: error || more.includes(logMarks.error),
  };
}

function toLine({ text, error }: LogLine): LogLine {
  const versions = text.split('\r');
  const latest = versions.findLast((version) => withoutTerminalCodes(version).trim() !== '') ?? versions[0] ?? '';
  const shown = Buffer.from(latest, 'latin1').toString('utf8', 0, longestLogLine);
  return { text: latest.length > longestLogLine ? `${shown}…` : shown, error };
}
