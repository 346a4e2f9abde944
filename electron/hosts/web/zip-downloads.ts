import { Zip, ZipPassThrough } from 'fflate/browser';
import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import * as z from 'zod/mini';
import { runFile } from '../../common/contract/call';
import { t } from '../../common/messages';
import { inBytes } from '../../common/output-limits';
import type { Engine } from '../../engine';
import { numberedName, safeFileName, warningsBeside } from '../../system/file-names';
import { downloadHeaders, outputPath, sizeOf } from './downloads';
import { readJson, Refusal, sendJson, type Exchange } from './exchange';
import { webLimits } from './limits';

const runFiles = z.array(runFile);
const offeredMilliseconds = 10 * 60_000;

/** Paths, by the name that each has in the zip file. */
type Entries = Map<string, string>;

/** "Save all" in two steps, because the list is too long for an address and a download has to be a GET. */
export interface ZipDownloads {
  prepare(exchange: Exchange): Promise<void>;
  send(exchange: Exchange, id: string): Promise<void>;
}

export function createZipDownloads(engine: Engine): ZipDownloads {
  const offered = new Map<string, Entries>();
  return {
    async prepare({ request, response }) {
      const files = z.safeParse(runFiles, await readJson(request)).data;
      if (!files) throw new Refusal(400, 'The request does not list files of runs.');
      const limits = { count: webLimits.zipFiles, size: inBytes(webLimits.zipBytes) };
      const tooMuch = new Refusal(
        413,
        t('One download holds at most {count, number} files and {size}. Save the outputs one by one.', limits),
      );
      if (files.length > webLimits.zipFiles) throw tooMuch;
      const entries: Entries = new Map();
      const freeName = numbering();
      let size = 0;
      for (const { runId, file, name, warnings } of files) {
        const path = await outputPath(engine, runId, file);
        if ((size += await sizeOf(path)) > webLimits.zipBytes) throw tooMuch;
        const entry = freeName(safeFileName(name));
        entries.set(entry, path);
        if (warnings)
          entries.set(freeName(warningsBeside(entry)), await outputPath(engine, warnings.runId, warnings.file));
      }
      const id = randomUUID();
      offered.set(id, entries);
      setTimeout(() => offered.delete(id), offeredMilliseconds).unref();
      sendJson(response, 201, { id });
    },
    async send({ response }, id) {
      const entries = offered.get(id);
      if (!entries) throw new Refusal(404, t('This download has lapsed. Press "Save all" again.'));
      await pipeline(zipped(entries), response.writeHead(200, downloadHeaders(`${t('Results')}.zip`)));
    },
  };
}

/** Names that differ only in case would replace each other when unpacked on Windows or macOS. */
function numbering(): (name: string) => string {
  const lastNumbers = new Map<string, number>();
  return (name) => {
    let number = lastNumbers.get(name.toLowerCase()) ?? 1;
    while (lastNumbers.has(numberedName(name, number).toLowerCase())) number++;
    lastNumbers.set(numberedName(name, number).toLowerCase(), 1).set(name.toLowerCase(), number);
    return numberedName(name, number);
  };
}

/** Stored, not compressed: deflating would hold up every other request. */
async function* zipped(entries: Entries): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  for (const [name, path] of entries) {
    const entry = new ZipPassThrough(name);
    zip.add(entry);
    for await (const piece of createReadStream(path) as AsyncIterable<Buffer>) {
      entry.push(piece);
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
