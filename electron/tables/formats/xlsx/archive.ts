import type { Readable } from 'node:stream';
import type { Entry, ZipFile } from 'yauzl';
import { fileError, readError } from '../../../system/file-start';
import { maxRowLength } from '../../../system/read-limits';

/** Element names come without their prefix, which differs between the programs that write workbooks. */
export interface XmlHandlers {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

export interface Archive {
  has(name: string): boolean;
  /** Feeds a part to `handlers`, and yields the fraction read after each piece. A missing part yields nothing. */
  stream(name: string, maxBytes: number, handlers: XmlHandlers): AsyncGenerator<number>;
  close(): void;
}

export function damaged(path: string, cause?: unknown): Error {
  return fileError(path, 'is damaged or incomplete. Open it in a spreadsheet program and save it again.', cause);
}

export async function openArchive(path: string): Promise<Archive> {
  const [{ default: yauzl }, { SaxesParser }] = await Promise.all([import('yauzl'), import('saxes')]);
  const failure = (thrown: unknown): unknown =>
    thrown instanceof Object && 'syscall' in thrown ? readError(path, thrown) : damaged(path, thrown);
  const entries = new Map<string, Entry>();
  const zip = await new Promise<ZipFile>((resolve, reject) => {
    yauzl.open(path, { autoClose: false }, (error, opened) => {
      if (error) return reject(failure(error));
      opened.on('entry', (entry: Entry) => entries.set(entry.fileName.toLowerCase(), entry));
      opened.on('end', () => resolve(opened));
      opened.on('error', (thrown) => {
        opened.close();
        reject(failure(thrown));
      });
    });
  });

  async function* stream(name: string, maxBytes: number, handlers: XmlHandlers): AsyncGenerator<number> {
    const entry = entries.get(name.toLowerCase());
    if (!entry) return;
    // The stated size can be trusted: yauzl fails a part as soon as it unpacks to more.
    if (entry.uncompressedSize > maxBytes)
      throw fileError(path, `unpacks to more than ${maxBytes / 1024 ** 2} MB. Split it, or save it as CSV.`);
    const parser = new SaxesParser<{ position: false; xmlns?: false }>({ position: false });
    let done = 0;
    let lastTag = 0;
    parser.on('opentag', (tag) => {
      lastTag = done;
      handlers.open?.(withoutPrefix(tag.name), tag.attributes);
    });
    parser.on('closetag', (tag) => handlers.close?.(withoutPrefix(tag.name)));
    parser.on('text', (text) => handlers.text?.(text));
    parser.on('cdata', (text) => handlers.text?.(text));
    try {
      const bytes = await new Promise<Readable>((resolve, reject) =>
        zip.openReadStream(entry, (error, opened) => (error ? reject(error) : resolve(opened))),
      );
      let decoder: InstanceType<typeof TextDecoder> | undefined;
      for await (const piece of bytes as AsyncIterable<Buffer>) {
        decoder ??= new TextDecoder(piece[0] === 0xff ? 'utf-16le' : piece[0] === 0xfe ? 'utf-16be' : 'utf-8');
        parser.write(decoder.decode(piece, { stream: true }));
        done += piece.length;
        if (done - lastTag > maxRowLength) throw new Error('A cell is larger than any spreadsheet program writes.');
        yield done / entry.uncompressedSize;
      }
      parser.close();
    } catch (thrown) {
      throw failure(thrown);
    }
  }
  return { has: (name) => entries.has(name.toLowerCase()), stream, close: () => zip.close() };
}

export function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
