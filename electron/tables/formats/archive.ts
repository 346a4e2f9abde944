import type { Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { createInflateRaw } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { readError } from '../../system/file-start';
import { wideEncoding } from '../../system/text/wide-encoding';
import { damaged, hasPassword, unpacksTooLarge } from './errors';
import type { Pieces } from './xml';

/** A zip file's parts, whose names may be in any case. A missing part yields nothing. */
export interface Archive {
  names: string[];
  has(name: string): boolean;
  bytes(name: string, maxBytes: number): AsyncGenerator<{ bytes: Buffer; fraction: number }>;
  text(name: string, maxBytes: number): Pieces;
}

const pieceBytes = 256 * 1024;

export async function openArchive(path: string): Promise<Archive> {
  const { default: yauzl } = await import('yauzl');
  const failure = (thrown: unknown): unknown =>
    thrown instanceof Object && 'syscall' in thrown ? readError(path, thrown) : damaged(path, thrown);
  // The file is open only while it is being read, so that a table which is never read to its end holds no lock.
  const openZip = (lazyEntries: boolean, onOpen?: (zip: ZipFile) => void): Promise<ZipFile> =>
    new Promise((resolve, reject) => {
      yauzl.open(path, { autoClose: !lazyEntries, lazyEntries }, (error, zip) => {
        if (error) return reject(failure(error));
        zip.on('error', (thrown) => reject(failure(thrown)));
        onOpen?.(zip);
        if (lazyEntries) resolve(zip);
        else zip.on('end', () => resolve(zip));
      });
    });
  const entries = new Map<string, Entry>();
  await openZip(false, (zip) => zip.on('entry', (entry: Entry) => entries.set(entry.fileName.toLowerCase(), entry)));

  async function* bytes(name: string, maxBytes: number): ReturnType<Archive['bytes']> {
    const entry = entries.get(name.toLowerCase());
    if (!entry) return;
    if (entry.isEncrypted()) throw hasPassword(path);
    if (entry.uncompressedSize > maxBytes) throw unpacksTooLarge(path, maxBytes);
    const zip = await openZip(true);
    let packed: Readable | undefined;
    try {
      const options = { decodeFileData: false };
      packed = await new Promise<Readable>((resolve, reject) =>
        zip.openReadStream(entry, options, (error, opened) => (error ? reject(error) : resolve(opened))),
      );
      // Unpacked here and not by yauzl, whose small pieces each wait for the thread pool.
      const unpacked =
        entry.compressionMethod === 0 ? packed : packed.pipe(createInflateRaw({ chunkSize: pieceBytes }));
      packed.on('error', (error) => unpacked.destroy(error));
      let done = 0;
      for await (const piece of unpacked as AsyncIterable<Buffer>) {
        done += piece.length;
        if (done > entry.uncompressedSize) break;
        yield { bytes: piece, fraction: done / entry.uncompressedSize };
      }
      if (done !== entry.uncompressedSize) throw new Error(`${name} does not have the size that the archive states.`);
    } catch (thrown) {
      throw failure(thrown);
    } finally {
      packed?.destroy();
      zip.close();
    }
  }

  async function* text(name: string, maxBytes: number): Pieces {
    let decode: ((piece: Buffer) => string) | undefined;
    for await (const { bytes: piece, fraction } of bytes(name, maxBytes))
      yield { text: (decode ??= decoderFor(piece))(piece), fraction };
  }
  return { names: [...entries.keys()], has: (name) => entries.has(name.toLowerCase()), bytes, text };
}

function decoderFor(start: Buffer): (piece: Buffer) => string {
  const wide = wideEncoding(start);
  if (wide?.startsWith('utf-16')) {
    const decoder = new TextDecoder(wide);
    return (piece) => decoder.decode(piece, { stream: true });
  }
  // Several times faster than a TextDecoder.
  const decoder = new StringDecoder();
  return (piece) => decoder.write(piece);
}
