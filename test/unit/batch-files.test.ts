import { symlinkSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { batchFiles } from '../../electron/engine/batches/batch-files';
import { tempFolder } from '../support/folders';

async function found(files: Record<string, string>, links: Record<string, string>) {
  const top = tempFolder(files);
  // A junction needs no privilege on Windows, and is an ordinary link elsewhere.
  for (const [link, target] of Object.entries(links)) symlinkSync(join(top, target), join(top, link), 'junction');
  const jobs = join(top, 'jobs');
  return (await batchFiles([jobs], ['.csv'])).map((file) => relative(jobs, file).replaceAll(sep, '/'));
}

// Wine 8 cannot make links.
const canLink = await found({ 'jobs/a.csv': '', 'b/b.csv': '' }, { 'jobs/b': 'b' }).then(
  () => true,
  (error) => error.syscall !== 'symlink',
);

test.skipIf(!canLink)('a folder behind a link or a junction is part of the batch', async () => {
  const files = { 'jobs/1.csv': '', 'share/2.csv': '', 'share/notes.txt': '', 'share/old/3.csv': '' };
  expect(await found(files, { 'jobs/more': 'share' })).toEqual(['1.csv', 'more/2.csv', 'more/old/3.csv']);
});

test.skipIf(!canLink)('a loop, a second name and a link to a folder above add nothing', async () => {
  const files = { 'jobs/a/1.csv': '', 'share/2.csv': '', 'other.csv': '' };
  const links = {
    'jobs/a/back': 'jobs',
    'jobs/b': 'jobs/a',
    'jobs/up': '.',
    'jobs/x': 'share',
    'share/again': 'share',
  };
  expect(await found(files, links)).toEqual(['a/1.csv', 'x/2.csv']);
});

test.skipIf(!canLink)('a link to a folder that is gone gets a run, which will say so', async () => {
  expect(await found({ 'jobs/1.csv': '' }, { 'jobs/share': 'unplugged' })).toEqual(['1.csv', 'share']);
});
