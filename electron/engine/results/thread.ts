// The entry of the thread that pages, sorts, searches and exports, so that none of it stalls the main process.
import { parentPort } from 'node:worker_threads';
import type { Envelope } from '../../common/contract';
import { setLanguage, t, type Language } from '../../common/messages';
import { StorageError } from '../../system/content-writer';
import { compareOutputs } from './compare';
import { copyOutput, exportOutput } from './export';
import { previewLabels, writeLabels } from './label-jobs';
import { readLines } from './line-pages';
import { readFailure } from './stored';
import { readRows } from './table-rows';

const jobs = {
  rows: readRows,
  lines: readLines,
  copy: copyOutput,
  export: exportOutput,
  previewLabels,
  writeLabels,
  compare: compareOutputs,
};
export type Jobs = typeof jobs;

parentPort?.on('message', ({ name, job, language }: { name: keyof Jobs; job: never; language?: Language }) => {
  setLanguage(language);
  let answer: Envelope;
  try {
    answer = { ok: true, reply: jobs[name](job) };
  } catch (error) {
    const unsaved =
      error instanceof StorageError && t('The file could not be written: {reason}.', { reason: error.message });
    answer = { ok: false, message: unsaved || readFailure(error) };
  }
  parentPort?.postMessage(answer);
});
