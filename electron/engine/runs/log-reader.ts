import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { codeOf, fileReason } from '../../common/errors';
import type { LogLine } from '../../common/runs';
import { logMarks } from '../../runner/protocol';
import { ownerOnlyFolder } from '../../system/owner-only';
import { logName } from './log-writer';

/** Bytes shown of one line; the exported log has all of it. */
export const longestLogLine = 4000;
const linesPerMark = 1000;
const newline = 10;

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
    let parts: Buffer[] = [];
    const lines: LogLine[] = [];

    for await (const chunk of chunksOf(runFolder, position)) {
      for (let from = 0; from < chunk.length;) {
        const found = chunk.indexOf(newline, from);
        const to = found === -1 ? chunk.length : found;
        if (line >= start && length <= longestLogLine) parts.push(chunk.subarray(from, to));
        length += to - from;
        if (found === -1) break;
        if (line >= start) lines.push(toLine(parts));
        [line, from, length] = [line + 1, found + 1, 0];
        if (parts.length > 0) parts = [];
        if (line % linesPerMark === 0) offsets[line / linesPerMark] = position + from;
        if (line >= end) return { lines, total: line };
      }
      position += chunk.length;
    }
    if (length > 0 && line >= start) lines.push(toLine(parts));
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
    for await (const chunk of chunksOf(runFolder, 0)) {
      // One character a byte, so that a chunk may end anywhere.
      yield Buffer.from(chunk.toString('latin1').replaceAll(logMarks.error, ''), 'latin1');
    }
  }
  try {
    await mkdir(dirname(join(runFolder, file)), ownerOnlyFolder);
    await pipeline(plain, createWriteStream(join(runFolder, file)));
  } catch (error) {
    throw new Error(`The log could not be exported: ${fileReason(error)}.`, { cause: error });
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

function toLine(parts: Buffer[]): LogLine {
  const bytes = Buffer.concat(parts);
  const text = bytes.toString('utf8', 0, longestLogLine).replace(/\r$/, '');
  return {
    text: text.replaceAll(logMarks.error, '') + (bytes.length > longestLogLine ? '…' : ''),
    error: text.includes(logMarks.error),
  };
}
