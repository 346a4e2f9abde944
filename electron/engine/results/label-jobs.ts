import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { LabelContent, PagePreview } from '../../common/label-content';
import { outputLimits } from '../../common/output-limits';
import type { LabelJob } from '../../labels';
import { storing, writeContent } from '../../system/content-writer';
import { renameWithRetrySync } from '../../system/rename-with-retry';
import { recent } from './stored';

/** `labels` are given in place, or as the file in the run's folder that holds them. */
export type StoredLabelJob = Omit<LabelJob, 'labels'> & { labels: LabelContent[] | string };
export type LabelFormat = 'pdf' | 'zpl' | 'bitmaps';

const library = (): typeof import('../../labels') => require('../../labels');
const recentLabels = recent<LabelContent[]>(2);

function loaded(job: StoredLabelJob): LabelJob {
  if (typeof job.labels !== 'string') return { ...job, labels: job.labels };
  const path = join(job.folder, job.labels);
  return { ...job, labels: recentLabels(path, () => JSON.parse(readFileSync(path, 'utf8')) as LabelContent[]) };
}

export function previewLabels({ job, from, to }: { job: StoredLabelJob; from: number; to: number }): PagePreview[] {
  const { drawJob, previewsOf } = library();
  return previewsOf(drawJob(loaded(job), { from, to }));
}

/** Writes the whole job to `path`, or nothing. Gives its warnings. */
export function writeLabels({
  job,
  format,
  path,
}: {
  job: StoredLabelJob;
  format: LabelFormat;
  path: string;
}): string[] {
  const { drawJob, writePdf, writeZpl, writePageBitmaps } = library();
  const drawing = drawJob(loaded(job));
  const writer = { pdf: writePdf, zpl: writeZpl, bitmaps: writePageBitmaps }[format];
  const [folder, file] = [dirname(path), `.${process.pid}-${basename(path).slice(-100)}.partial`];
  writeContent({ folder, file, inline: -1, limit: outputLimits.fileBytes }, (write) => writer(drawing, write));
  storing(() => renameWithRetrySync(join(folder, file), path));
  return drawing.warnings();
}
