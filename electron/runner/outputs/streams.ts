import { closeSync, mkdirSync, mkdtempSync, openSync, writeFileSync, WriteStream } from 'node:fs';
import { basename, join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { t } from '../../common/messages';
import { inBytes, outputLimits } from '../../common/output-limits';
import { ownerOnlyFolder } from '../../system/owner-only';
import { isOutputRequest, marked, type OutputRequest } from '../../sdk/output-request';
import { bytesOf, isImage, looksLikeText, nameForBytes } from './bytes';

const heldInMemory = 16 * 1024 * 1024;

type Stream = AsyncIterable<unknown>;
/** Text and bytes are joined; beyond `heldInMemory`, in a file. */
type Drained = { items: unknown[] } | { bytes: Buffer } | { path: string; start: Buffer };

/**
 * Replaces each stream in what a tool returned by its content. Call it as soon as the tool returns: whatever feeds a
 * stream waits until it is read.
 */
export async function readStreams(returned: unknown, tempFolder: string): Promise<unknown> {
  const needsReading = (value: unknown): boolean =>
    isOutputRequest(value)
      ? streamIn(value) !== undefined
      : isStream(value) || value instanceof Writable || isResponse(value);
  const read = (value: unknown): unknown =>
    isOutputRequest(value) ? readRequest(value, tempFolder) : readBare(value, tempFolder);

  if (!Array.isArray(returned)) return needsReading(returned) ? read(returned) : returned;
  const hasStream = (item: unknown): boolean => (Array.isArray(item) ? item.some(needsReading) : needsReading(item));
  if (!returned.some(hasStream)) return returned;
  // Side by side: a program's output and its errors hold each other up, and an unread stream's error would crash.
  const readItem = (item: unknown): unknown => (needsReading(item) ? read(item) : item);
  return Promise.all(
    returned.map((item: unknown) =>
      Array.isArray(item) && hasStream(item) ? Promise.all(item.map(readItem)) : readItem(item),
    ),
  );
}

function isStream(value: unknown): value is Stream {
  return typeof value === 'object' && value !== null && Symbol.asyncIterator in value && !(Symbol.iterator in value);
}

/** Not `instanceof`, which would make Node load all of `fetch`. */
function isResponse(value: unknown): value is Response {
  return typeof value === 'object' && value !== null && Reflect.get(value, Symbol.toStringTag) === 'Response';
}

function streamIn(request: OutputRequest): Stream | undefined {
  const data: unknown = request.kind === 'file' ? request.data : request.kind === 'table' ? request : undefined;
  return [data, (data as { rows?: unknown } | undefined)?.rows].find(isStream);
}

async function readRequest(request: OutputRequest, tempFolder: string): Promise<OutputRequest> {
  const stream = streamIn(request);
  if (stream && request.kind === 'table') return marked({ ...request, rows: await listOf(stream) });
  if (!stream || request.kind !== 'file') return request;
  if (stream !== request.data)
    return marked({ ...request, data: { ...Object(request.data), rows: await listOf(stream) } });
  const drained = await drain(stream, true, tempFolder);
  if ('items' in drained) throw new TypeError('output.file needs a stream of text or bytes. Give rows as { rows }.');
  return marked({ ...request, data: 'bytes' in drained ? drained.bytes : { path: drained.path } });
}

async function readBare(value: unknown, tempFolder: string): Promise<unknown> {
  if (isResponse(value)) return value.body ? readBare(value.body, tempFolder) : undefined;
  const { path: source } = value as { path?: unknown };
  const name = typeof source === 'string' && /\.\w+$/.test(source) ? basename(source) : undefined;
  // What `a.pipe(b)` gives is `b`. Its file is stored once the run's unfinished work has ended.
  if (value instanceof WriteStream && typeof source === 'string')
    return marked({ kind: 'file', name: basename(source), data: { path: source } });
  if (value instanceof Writable && !(value instanceof Readable)) return undefined;

  // Other iterables give whole items, such as the lines of readline.
  const joinsText = value instanceof Readable || 'getReader' in (value as object);
  const drained = await drain(value as Stream, joinsText, tempFolder);
  if ('items' in drained) return drained.items;
  const start = 'bytes' in drained ? drained.bytes : drained.start;
  const data = 'bytes' in drained ? drained.bytes : { path: drained.path };
  if (isImage(start)) return marked({ kind: 'image', name: name ?? 'image', data });
  if (!looksLikeText(start, { whole: 'bytes' in drained }))
    return marked({ kind: 'file', name: name ?? nameForBytes(start), data });
  if ('path' in drained) return marked({ kind: 'textFile', name: name ?? 'result.txt', path: drained.path });
  return marked({ kind: 'text', name, text: drained.bytes.toString() });
}

async function listOf(stream: Stream): Promise<unknown[]> {
  const items: unknown[] = [];
  for await (const item of stream) items.push(item);
  return items;
}

async function drain(stream: Stream, joinsText: boolean, tempFolder: string): Promise<Drained> {
  let held: unknown[] = [];
  let joins = true;
  let size = 0;
  let file: { path: string; start: Buffer; descriptor: number } | undefined;
  const toBytes = (chunk: unknown): Buffer => bytesOf(chunk) ?? Buffer.from(chunk as string);
  try {
    for await (const chunk of stream) {
      joins &&= typeof chunk === 'string' ? joinsText : bytesOf(chunk) !== undefined;
      if (!joins && file) throw new TypeError('A returned stream must hold either text and bytes, or other values.');
      // Copied, because some sources fill one buffer again and again.
      held.push(joins && typeof chunk !== 'string' ? Buffer.from(toBytes(chunk)) : chunk);
      if (!joins || (size += Buffer.byteLength(held.at(-1) as string | Buffer)) <= heldInMemory) continue;
      if (size > outputLimits.fileBytes)
        throw new Error(
          t('This output is larger than the limit of {limit}.', { limit: inBytes(outputLimits.fileBytes) }),
        );
      const bytes = Buffer.concat(held.map(toBytes));
      if (!file) {
        mkdirSync(tempFolder, ownerOnlyFolder);
        const path = join(mkdtempSync(join(tempFolder, '.stream-')), 'result');
        file = { path, start: bytes, descriptor: openSync(path, 'w') };
      }
      writeFileSync(file.descriptor, bytes);
      held = [];
    }
  } finally {
    if (file) closeSync(file.descriptor);
  }
  if (file) return { path: file.path, start: file.start };
  return joins ? { bytes: Buffer.concat(held.map(toBytes)) } : { items: held };
}
