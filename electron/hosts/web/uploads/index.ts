import { createReadStream } from 'node:fs';
import { pageHeader } from '../../../common/browser-mode';
import { sentOutputs } from '../../../common/contract/output-calls';
import { messageOf } from '../../../common/errors';
import type { Engine } from '../../../engine';
import { safeFileName } from '../../../system/file-names';
import { imageType } from '../../../system/served-files';
import { uploadPath } from '../../../system/uploads';
import { filesOfOutputs } from '../../sent-outputs';
import { sendFile } from '../downloads';
import { bodyOf, readJson, Refusal, sendJson, type Exchange } from '../exchange';
import { webLimits } from '../limits';
import { createNeeds, uploadIdsIn, type Needs } from './needs';
import { createUploadStore } from './store';

const sweepMilliseconds = 2000;

export interface Uploads {
  needs: Needs;
  receive(exchange: Exchange): Promise<void>;
  /** Makes uploads of results, so that a form keeps them as it keeps any other, whatever becomes of their runs. */
  copyOutputs(exchange: Exchange): Promise<void>;
  preview(exchange: Exchange): Promise<void>;
  close(): void;
}

export function pageOf({ request }: Exchange): string | undefined {
  return request.headers[pageHeader]?.toString();
}

export function createUploads(engine: Engine, megabytes: number = webLimits.uploadMegabytes): Uploads {
  const folder = engine.uploadsFolder;
  if (!folder) throw new Error('The engine was created without uploads.');
  const largest = Math.round(megabytes * 1024 * 1024);
  const capacity = { bytes: largest * webLimits.keptUploads, files: webLimits.keptUploadFiles };
  const store = createUploadStore(folder, capacity);
  const needs = createNeeds();

  const sweeper = setInterval(() => {
    const needed = needs.needed(engine.activeRuns().map(({ id }) => id));
    if (store.isEmpty) return;
    for (const id of uploadIdsIn(engine.inputsInUse())) needed.add(id);
    void store.keepOnly(needed);
  }, sweepMilliseconds).unref();

  return {
    needs,
    async receive(exchange) {
      const { request, response, query } = exchange;
      if (request.headers['content-type']?.startsWith('multipart/form-data')) {
        throw new Refusal(415, 'Send the bytes of the file as the whole body, not as a form.');
      }
      if (request.readableEnded) {
        throw new Refusal(500, 'A body parser of this server took the upload. Mount the handler before it.');
      }
      const name = query.get('name') ?? '';
      const body = bodyOf(request, largest, name);
      const { id, reference } = await store.receive(name, body, query.get('into') || undefined);
      needs.uploaded(id, pageOf(exchange));
      sendJson(response, 201, { upload: reference });
    },
    async copyOutputs(exchange) {
      const outputs = sentOutputs.safeParse(await readJson(exchange.request)).data?.outputs;
      if (!outputs) throw new Refusal(400, 'The request does not list outputs of runs.');
      const files = await filesOfOutputs(engine, outputs).catch((error: unknown) => {
        throw new Refusal(404, messageOf(error));
      });
      const references: string[] = [];
      for (const { name, path } of files) {
        const { id, reference } = await store.receive(safeFileName(name), bytesOf(path));
        needs.uploaded(id, pageOf(exchange));
        references.push(reference);
      }
      sendJson(exchange.response, 201, references);
    },
    async preview(exchange) {
      const path = uploadPath(exchange.query.get('path') ?? '', folder);
      if (!path || !imageType(path)) throw new Refusal(404, 'There is no such uploaded image.');
      await sendFile(exchange, path);
    },
    close: () => clearInterval(sweeper),
  };
}

/** Opens the file only once it is read from, so that its errors have a listener. */
async function* bytesOf(path: string): AsyncGenerator<Buffer> {
  yield* createReadStream(path) as AsyncIterable<Buffer>;
}
