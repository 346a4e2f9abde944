import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileReason } from '../../../common/errors';
import { count } from '../../../common/words';
import { command, UsageError } from '../command-line';
import { generatorMark } from '../handbook/layout';
import { handbookPages } from '../handbook/pages';
import { createOutFolder } from '../../../system/out-folder';
import { readListing } from '../scripts-folder';
import { problemLine } from '../terminal/problems';
import { print, say } from '../terminal/streams';

export const handbook = command('handbook', { options: { scripts: 'text', out: 'text' } }, async ({ scripts, out }) => {
  if (out === undefined) throw new UsageError('Name a folder for the pages: toolcrib handbook --out DIR.');
  const listing = await readListing(scripts);
  await createOutFolder(out);
  await replacePages(resolve(out), handbookPages(listing));
  for (const problem of listing.problems) say(`Left out because of a problem: ${problemLine(problem)}`);
  print(`Wrote ${count(listing.manifests.length, 'page')} and ${resolve(out, 'index.html')}`);
  return 0;
});

/** The pages of an earlier handbook go, so that a removed tool leaves none behind. Nothing else is touched. */
async function replacePages(folder: string, pages: Map<string, string>): Promise<void> {
  const earlier: string[] = [];
  for (const name of (await readdir(folder)).filter((each) => /\.html$/i.test(each))) {
    const text = await readFile(join(folder, name), 'utf8').catch(() => '');
    if (text.includes(generatorMark)) earlier.push(name);
    else if (pages.has(name.toLowerCase())) {
      throw new Error(`${join(folder, name)} is no page of a handbook, and would be replaced. Choose another folder.`);
    }
  }
  try {
    for (const name of earlier) await rm(join(folder, name));
    for (const [name, html] of pages) await writeFile(join(folder, name), html);
  } catch (error) {
    throw new Error(`The handbook could not be written to ${folder}: ${fileReason(error)}.`, { cause: error });
  }
}
