import { basename, join, parse } from 'node:path';
import { field, output, tool, warn, z } from 'toolcrib';
import { dayOf, extensions, filesIn, patternFor } from './_listing';

const namePair = z.object({
  old: z.string().meta({ aliases: ['Old name', 'Before', 'From'] }),
  new: z.string().meta({ aliases: ['New name', 'After', 'To'] }),
});

const method = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('Find and replace'),
    find: z.string().min(1).meta({ description: 'In the name only. The type, such as .jpg, stays.' }),
    replaceWith: z.string().default(''),
    matchCase: z.boolean().default(false),
  }),
  z.object({
    kind: z.literal('Pattern'),
    pattern: z.string().default('{name} {n}').meta({
      description: '{name} is the old name, {n} a number, and {date} the day on which the file was last changed.',
    }),
    firstNumber: z.int().min(0).default(1),
    digits: z.int().min(1).max(9).default(3),
  }),
  z.object({
    kind: z.literal('From a table'),
    names: field.table(namePair).meta({ description: 'Two columns: Old name and New name.' }),
  }),
]);

export const renameFiles = tool({
  group: 'Files',
  icon: 'text',
  description: 'Rename the files in a folder. You see every new name before anything changes, and can undo it.',
  input: { folder: field.folder(), extensions, method },
  sample: { folder: 'samples/inbox', method: { kind: 'Find and replace', find: 'draft', replaceWith: 'final' } },
  run({ folder, extensions, method }) {
    const paths = filesIn(folder, extensions);
    const newName = namer(method, paths);
    // The tool itself touches nothing. Toolcrib finds the conflicts, and applies the plan when it is told to.
    return output.changes(
      paths.map((path, at) => ({ move: path, to: join(folder, checked(newName(path, at), path)) })),
    );
  },
});

function namer(chosen: z.output<typeof method>, paths: string[]): (path: string, at: number) => string {
  if (chosen.kind === 'From a table') return fromTable(chosen.names.rows, paths);
  return (path, at) => {
    const { name, ext } = parse(path);
    if (chosen.kind === 'Find and replace')
      return name.replace(patternFor(chosen.find, chosen.matchCase), () => chosen.replaceWith) + ext;
    const number = String(chosen.firstNumber + at).padStart(chosen.digits, '0');
    const filled = chosen.pattern.replace(/\{(.*?)\}/g, (whole, key: string) => {
      if (key === 'name' || key === 'n' || key === 'date') return { name, n: number, date: dayOf(path) }[key];
      throw new Error(`The pattern can have {name}, {n} and {date}, but not ${whole}.`);
    });
    return filled + ext;
  };
}

/** A row that names a file without its extension renames each file of that name, and they keep their extensions. */
function fromTable(rows: z.output<typeof namePair>[], paths: string[]): (path: string) => string {
  const key = (name: string): string => name.trim().normalize().toLowerCase();
  const names = new Map<string, string>();
  for (const row of rows) {
    if ((names.get(key(row.old)) ?? row.new.trim()) !== row.new.trim())
      throw new Error(`The table gives "${row.old}" two different new names.`);
    names.set(key(row.old), row.new.trim());
  }
  const present = new Set(paths.flatMap((path) => [key(basename(path)), key(parse(path).name)]));
  for (const row of rows) if (!present.has(key(row.old))) warn(`The folder has no file "${row.old}".`);
  return (path) => {
    const { base, name, ext } = parse(path);
    const whole = names.get(key(base));
    // The ends of "Plate 1.5" and "Lid rev.B" are no extensions.
    if (whole !== undefined && /\.[a-z][a-z\d]{1,5}$/i.test(whole)) return whole;
    const stem = whole ?? names.get(key(name)) ?? name;
    return ext && stem !== name && key(stem).endsWith(key(ext)) ? stem : stem + ext;
  };
}

/** What is typed must stay a name, and not lead into another folder. */
function checked(name: string, path: string): string {
  if (name === basename(path) || !/[\\/]|^\s*(\.|$)/.test(name)) return name;
  throw new Error(
    `"${basename(path)}" would become "${name}". A name cannot be empty, start with a dot or hold a slash.`,
  );
}
