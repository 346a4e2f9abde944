import { basename, extname, join, parse } from 'node:path';
import { field, output, tool, z } from 'toolcrib';
import { dayOf, extensions, filesIn } from './_listing';

const folderNames = {
  type: (path: string) => extname(path).slice(1).toUpperCase(),
  month: (path: string) => dayOf(path).slice(0, 7),
  year: (path: string) => dayOf(path).slice(0, 4),
  word: (path: string) => /[\p{L}\p{M}\p{N}]+/u.exec(parse(path).name)?.[0],
};

export const sortFiles = tool({
  title: 'Sort files into folders',
  group: 'Files',
  icon: 'folder',
  description: 'Move the files in a folder into subfolders, by their type, their date or the start of their name.',
  input: {
    folder: field.folder(),
    extensions,
    by: z
      .enum(['type', 'month', 'year', 'word'])
      .default('type')
      .meta({
        title: 'A folder for each',
        labels: { type: 'Type', month: 'Month of last change', year: 'Year of last change', word: 'First word' },
      }),
    into: field.folder().optional().meta({ description: 'Where the subfolders go, if not in the same folder.' }),
    keepOriginals: z.boolean().default(false),
  },
  sample: { folder: 'samples/inbox' },
  run({ folder, extensions, by, into = folder, keepOriginals }) {
    return output.changes(
      filesIn(folder, extensions).map((path) => {
        const to = join(into, folderNames[by](path) || 'Other', basename(path));
        return keepOriginals ? { copy: path, to } : { move: path, to };
      }),
    );
  },
});
