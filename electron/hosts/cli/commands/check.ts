import { toPublicListing } from '../../../common/public-listing';
import { count } from '../../../common/words';
import { command } from '../command-line';
import { readListing } from '../scripts-folder';
import { problemLine } from '../terminal/problems';
import { print, printJson } from '../terminal/streams';

export const check = command(
  'check',
  { options: { scripts: 'text', json: 'flag' }, most: 1 },
  async (options, folder) => {
    const listing = await readListing(folder ?? options.scripts);
    const { manifests, problems, notes } = listing;
    const warnings = manifests.flatMap(({ id, warnings }) => warnings.map((warning) => `${id}: warning: ${warning}`));
    const noteLines = notes.map(({ file, message }) => `${file}: note: ${message}`);
    const totals = [
      count(manifests.length, 'tool'),
      count(problems.length, 'problem'),
      count(warnings.length, 'warning'),
    ];
    if (options.json) printJson({ ...toPublicListing(listing), ...(notes.length > 0 && { notes }) });
    else print([...problems.map(problemLine), ...warnings, ...noteLines, `${totals.join(', ')}.`].join('\n'));
    return problems.length > 0 ? 1 : 0;
  },
);
