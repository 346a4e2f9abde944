import { join } from 'node:path';
import * as z from 'zod/mini';
import { formOwner, type FormOwner } from '../../common/contract/engine-calls';
import type { Engine } from '../../engine';
import { outputPath, sendFile } from './downloads';
import { streamEvents } from './events';
import { readJson, sendJson, type Exchange } from './exchange';
import { sendAsset, sendPage } from './page';
import type { Route } from './routes';
import { pageOf, type Uploads } from './uploads';
import { uploadIdsIn } from './uploads/needs';
import { createZipDownloads } from './zip-downloads';

export const pagePaths = /^(?:tools\/.+)?$/;

/** What the page uses. Those under ui/ are private to it, and change with it. */
export function pageRoutes(engine: Engine, uploads: Uploads, bundleFolder: string): Route[] {
  const pageFolder = join(bundleFolder, 'page');
  const zips = createZipDownloads(engine);

  async function call(exchange: Exchange, name: string): Promise<void> {
    const payload = await readJson(exchange.request);
    const page = pageOf(exchange);
    const owner = formOf(name, payload);
    if (owner && 'runId' in owner) uploads.needs.runHolds(owner.runId, uploadIdsIn(payload));
    else if (owner && page)
      uploads.needs.formHolds(page, JSON.stringify([owner, name === 'form.hold']), uploadIdsIn(payload));
    sendJson(exchange.response, 200, await engine.answer(name, payload));
  }

  function events(exchange: Exchange): void {
    exchange.response.once('close', uploads.needs.pageConnected(pageOf(exchange) ?? ''));
    streamEvents(exchange.response, engine.listen);
  }

  function closed(exchange: Exchange): void {
    uploads.needs.pageClosed(pageOf(exchange) ?? '');
    exchange.response.writeHead(204).end();
  }

  return [
    ['POST', /^ui\/call\/([\w.]+)$/, call],
    ['GET', /^ui\/events$/, events],
    ['POST', /^ui\/closed$/, closed],
    ['POST', /^ui\/inputs$/, uploads.copyOutputs],
    ['POST', /^ui\/zips$/, zips.prepare],
    ['GET', /^ui\/zips\/([\w-]+)$/, zips.send],
    ['GET', /^preview$/, uploads.preview],
    [
      'GET',
      /^runs\/([\w-]+)\/(.+)$/,
      async (exchange, id, file) => sendFile(exchange, await outputPath(engine, id, file)),
    ],
    ['GET', /^assets\/(\w[\w.-]*)$/, (exchange, name) => sendAsset(exchange, pageFolder, name)],
    ['GET', pagePaths, (exchange) => sendPage(exchange, pageFolder)],
  ];
}

/** The form whose whole content a call carries, if it does. Every change to a form is checked, so none is missed. */
function formOf(name: string, payload: unknown): FormOwner | undefined {
  if (!['form.hold', 'form.check', 'run.start', 'run.answer', 'batch.start'].includes(name)) return undefined;
  return z.safeParse(formOwner, name === 'form.check' ? (Object(payload) as { owner?: unknown }).owner : payload).data;
}
