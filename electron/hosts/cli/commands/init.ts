import { resolve } from 'node:path';
import { initFolder } from '../../../system/author-kit';
import { command, UsageError } from '../command-line';
import { print } from '../terminal/streams';

export const init = command(
  'init',
  { options: { scripts: 'text' }, most: 1 },
  async ({ scripts }, folder = scripts) => {
    if (folder === undefined) throw new UsageError('Name the folder to start: toolcrib init DIR.');
    const { written, kept } = await initFolder(resolve(folder), __dirname);
    for (const name of written) print(`Wrote ${name}`);
    for (const name of kept) print(`Kept  ${name}, which was already there`);
    if (kept.some((name) => name.endsWith('config.json'))) {
      print('\nAn editor finds the types where "compilerOptions" has "typeRoots": [".toolcrib/types"].');
    }
    print(`\nSee its tools with: toolcrib list --scripts ${/^[\w./\\:-]+$/.test(folder) ? folder : `"${folder}"`}`);
    return 0;
  },
);
