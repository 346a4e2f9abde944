// A file that only grows, with one JSON object a line. A line that was cut short costs only itself.
import { open, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { syncFolder } from './claim';
import { piecesOf } from './file-pieces';

const lineEnd = 0x0a;

interface AppendOptions {
  /** Resolves only when the lines would survive a power cut. Without it, they survive a kill. */
  flush?: boolean;
  /** For a file that does not exist yet. */
  mode?: number;
}

/**
 * Creates the file, but never its folder. Processes of one machine can share a file. Machines cannot, because appending
 * is not atomic on a share.
 */
export async function appendJsonLines(path: string, values: object[], options: AppendOptions = {}): Promise<void> {
  const lines = Buffer.from(values.map((value) => `${JSON.stringify(value)}\n`).join(''));
  const file = await open(path, 'a+', options.mode);
  try {
    const { size } = await file.stat();
    const startsLine = size === 0 || (await bytesAt(file, size - 1, 1))[0] === lineEnd;
    const bytes = startsLine ? lines : Buffer.concat([Buffer.of(lineEnd), lines]);
    // One write, so that another process's line cannot land inside it. Only a full disk makes it short.
    const { bytesWritten } = await file.write(bytes);
    if (bytesWritten < bytes.length) throw Object.assign(new Error(`ENOSPC: ${path}`), { code: 'ENOSPC' });
    if (!options.flush) return;
    await file.sync();
    if (size === 0) await syncFolder(dirname(path));
  } finally {
    await file.close();
  }
}

async function bytesAt(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

/** Undefined for a line that is torn or damaged. */
export function parseJsonLine(line: string): Record<string, unknown> | undefined {
  try {
    // `trim` also removes the mark that Notepad puts at the start of a file.
    const value: unknown = JSON.parse(line.trim());
    return typeof value === 'object' && value && !Array.isArray(value) ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

/** The whole lines, in order, without holding the file in memory. Throws ENOENT where there is no file. */
export function* readJsonLines(path: string, onDamaged?: () => void): Generator<Record<string, unknown>> {
  for (const text of linesOf(path)) {
    const value = parseJsonLine(text);
    if (value) yield value;
    else if (text.trim() !== '') onDamaged?.();
  }
}

function* linesOf(path: string): Generator<string> {
  const decoder = new TextDecoder();
  let rest = '';
  for (const piece of piecesOf(path)) {
    const lines = (rest + decoder.decode(piece, { stream: true })).split('\n');
    rest = lines.pop() ?? '';
    yield* lines;
  }
  yield rest + decoder.decode();
}
