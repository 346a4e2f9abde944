// The entry of the thread that pages, sorts, searches and exports, so that none of it stalls the main process.
import { t } from '../../common/messages';
import { StorageError } from '../../system/content-writer';
import { serveJobs } from '../job-thread';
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

serveJobs(jobs, (error) =>
  error instanceof StorageError
    ? t('The file could not be written: {reason}.', { reason: error.message })
    : readFailure(error),
);
