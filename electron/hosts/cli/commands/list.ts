import { toPublicListing } from '../../../common/public-listing';
import { count } from '../../../common/words';
import { command } from '../command-line';
import { readListing } from '../scripts-folder';
import { problemLine } from '../terminal/problems';
import { print, printJson, say } from '../terminal/streams';
import { printTable } from '../terminal/table';

export const list = command('list', { options: { scripts: 'text', json: 'flag' } }, async ({ scripts, json }) => {
  const listing = await readListing(scripts);
  const { tools, globals, problems } = toPublicListing(listing);
  if (json) {
    printJson({ tools, globals, problems });
    return 0;
  }
  const rows = tools.map(({ id, title, group, description, hidden }) => {
    return [id, hidden ? `${title} (hidden)` : title, group, description];
  });
  if (rows.length > 0) printTable(['Tool', 'Title', 'Group', 'Description'], rows);
  else print(`There are no tools in ${listing.folder.path}.`);
  if (globals.length > 0) {
    print('');
    printTable(
      ['Global', 'Title', 'Description'],
      globals.map(({ name, title, description }) => [name, title, description]),
    );
  }
  if (problems.length > 0) say(['', `${count(problems.length, 'problem')}:`, ...problems.map(problemLine)].join('\n'));
  return 0;
});
