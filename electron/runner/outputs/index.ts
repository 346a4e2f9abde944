import { basename } from 'node:path';
import { outputLimits } from '../../common/output-limits';
import type { Output } from '../../common/outputs';
import { count } from '../../common/words';
import { StorageError } from '../../system/content-writer';
import type { OutputRequest } from '../../sdk/output-request';
import { requestsFor } from './bare-values';
import { storeChart } from './chart';
import { storeDiff } from './diff';
import { storeFile, storeImage } from './files';
import { createOutputStore, type OutputStore, type OutputStoreOptions } from './output-store';
import { storeTable } from './table';
import { storeDocument, storeJson, storeText, storeTextFile } from './text';

type Store<Kind> = (request: Extract<OutputRequest, { kind: Kind }>, store: OutputStore) => Output | Promise<Output>;

const stores: { [Kind in OutputRequest['kind']]: Store<Kind> } = {
  text: storeText,
  json: storeJson,
  textFile: storeTextFile,
  jsonFile: storeTextFile,
  markdown: storeDocument,
  html: storeDocument,
  table: storeTable,
  chart: storeChart,
  diff: storeDiff,
  image: storeImage,
  file: storeFile,
};

export interface StoreOptions extends OutputStoreOptions {
  /** Paths to add as file outputs. */
  extraFiles?: string[];
}

/**
 * Turns what a tool returned into outputs. It rejects when that is wrong or past a limit; an output that only the
 * disk refuses is replaced by a notice, so that the others are still shown.
 */
export async function storeOutputs(returned: unknown, options: StoreOptions): Promise<Output[]> {
  const requests = requestsFor(returned);
  for (const path of options.extraFiles ?? []) requests.push({ kind: 'file', name: basename(path), data: { path } });
  if (requests.length > outputLimits.outputs) {
    const limit = count(outputLimits.outputs, 'output');
    throw new Error(`A run can have ${limit}, and this one has ${requests.length.toLocaleString('en')}.`);
  }

  const store = createOutputStore(options);
  const outputs: Output[] = [];
  for (const request of requests) {
    store.number = outputs.length + 1;
    const title = request.title ? { title: store.label(request.title) } : {};
    try {
      outputs.push({ ...(await (stores[request.kind] as Store<typeof request.kind>)(request, store)), ...title });
    } catch (error) {
      if (!(error instanceof StorageError)) throw error;
      const what = request.name ? `"${store.label(request.name)}"` : 'This output';
      const text = `${what} could not be stored: ${error.message}.`;
      outputs.push({ kind: 'text', name: 'error.txt', content: { text }, tone: 'error', replacesLost: true, ...title });
    }
  }
  return outputs;
}
