import { basename } from 'node:path';
import { t } from '../../common/messages';
import { outputLimits } from '../../common/output-limits';
import type { Output } from '../../common/outputs';
import { StorageError } from '../../system/content-writer';
import { warn } from '../../sdk/current-run';
import type { OutputRequest } from '../../sdk/output-request';
import { requestsFor } from './bare-values';
import { storeChanges } from './changes';
import { storeChart } from './chart';
import { storeDiff } from './diff';
import { storeFile, storeImage } from './files';
import { storeLabels } from './labels';
import { createOutputStore, type OutputStore, type OutputStoreOptions } from './output-store';
import { withEarlierContents } from './reused-paths';
import { storeTable } from './table';
import { storeDocument, storeJson, storeText, storeTextFile } from './text';

export { readStreams } from './streams';

type StoreRequest<Kind> = (
  request: Extract<OutputRequest, { kind: Kind }>,
  store: OutputStore,
) => Output | Promise<Output>;

/** The compiler asks for an entry for each kind that the SDK can request. */
const kinds: { [Kind in OutputRequest['kind']]: StoreRequest<Kind> } = {
  text: storeText,
  json: storeJson,
  textFile: storeTextFile,
  jsonFile: storeTextFile,
  markdown: storeDocument,
  html: storeDocument,
  table: storeTable,
  chart: storeChart,
  diff: storeDiff,
  changes: storeChanges,
  image: storeImage,
  file: storeFile,
  labels: storeLabels,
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
  const requests = withEarlierContents(requestsFor(returned), warn);
  for (const path of options.extraFiles ?? []) requests.push({ kind: 'file', name: basename(path), data: { path } });
  if (requests.length > outputLimits.outputs) {
    throw new Error(
      t('A run can have {limit, number} outputs, and this one has {count, number}.', {
        limit: outputLimits.outputs,
        count: requests.length,
      }),
    );
  }

  if (requests.filter(({ kind }) => kind === 'changes').length > 1)
    throw new Error('A run can have one plan of changes. Give all the steps to one output.changes().');

  const store = createOutputStore(options);
  const outputs: Output[] = [];
  for (const request of requests) {
    store.number = outputs.length + 1;
    const shared = {
      ...(request.title && { title: store.label(request.title) }),
      ...(request.print === false && { print: request.print }),
    };
    try {
      outputs.push({
        ...(await (kinds[request.kind] as StoreRequest<typeof request.kind>)(request, store)),
        ...shared,
      });
    } catch (error) {
      if (!(error instanceof StorageError)) throw error;
      const text = request.name
        ? t('"{name}" could not be stored: {reason}.', { name: store.label(request.name), reason: error.message })
        : t('This output could not be stored: {reason}.', { reason: error.message });
      outputs.push({
        kind: 'text',
        name: 'error.txt',
        content: { text },
        tone: 'error',
        replacesLost: true,
        ...shared,
      });
    }
  }
  return outputs;
}
