import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { field, output, progress, tool, warn, z, type ChangeStep } from 'toolcrib';
import { readText } from 'toolcrib/files';
import { encodedLike } from './_encodings';
import { extensions, filesIn, patternFor } from './_listing';

const isAscii = (text: string): boolean => /^\p{ASCII}*$/u.test(text);

export const replaceText = tool({
  title: 'Replace text in files',
  group: 'Files',
  icon: 'search',
  description: 'Find and replace in many text files at once. Each keeps its encoding and its line ends.',
  input: {
    folder: field.folder(),
    extensions,
    subfolders: z.boolean().default(false).meta({ title: 'Look in subfolders too' }),
    find: z.string().min(1).meta({ widget: 'multiline' }),
    replaceWith: z.string().default('').meta({ widget: 'multiline' }),
    matchCase: z.boolean().default(true),
  },
  sample: { folder: 'samples/inbox', find: 'Laser 1', replaceWith: 'Laser 2' },
  async run({ folder, extensions, subfolders, find, replaceWith, matchCase }) {
    const paths = filesIn(folder, extensions, { subfolders });
    const steps: ChangeStep[] = [];
    // A doubt about a file's code page matters only where accented letters are looked for or written.
    const onNote = isAscii(find + replaceWith) ? () => {} : undefined;
    for (const [at, path] of paths.entries()) {
      const name = relative(folder, path);
      progress(name, at / paths.length);
      const text = await readText(path, { allowEmpty: true, onNote }).catch((error: Error) => {
        warn(`Not searched: ${error.message}`);
        return '';
      });
      const lineEnd = /\r\n|\n|\r/.exec(text)?.[0] ?? '\n';
      const changed = text.replace(patternFor(find, matchCase), () => replaceWith.replace(/\r?\n/g, lineEnd));
      if (changed === text) {
        if (text.includes('\ufffd')) warn(`Not searched in full: "${name}" has parts that cannot be read as text.`);
        continue;
      }

      const { data, guess } = encodedLike(readFileSync(path), text, changed) ?? {};
      if (data) steps.push({ write: path, data });
      else warn(`"${name}" is left out: the new text cannot be written in its encoding.`);
      if (guess) warn(`"${name}" could have several encodings, and is written as ${guess}. Check the new letters.`);
    }
    return output.changes(steps, { title: `${steps.length} of ${paths.length} files change` });
  },
});
