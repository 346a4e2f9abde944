import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { field, output, tool, z } from 'toolcrib';
import { readTable, readText } from 'toolcrib/files';
import { readingNotes } from '../_shared/files';

export const compareFiles = tool({
  title: 'Compare two files',
  group: 'Data',
  icon: 'compare',
  description: 'Show what changed between two text files or Excel sheets. Of any other kind, say whether they match.',
  input: z.object({
    before: field.file(),
    after: field.file(),
    ignoreSpacing: z
      .boolean()
      .default(false)
      .meta({ description: 'Ignores indentation, runs of spaces and empty lines.' }),
  }),
  sample: { before: 'samples/settings-monday.txt', after: 'samples/settings-friday.txt' },
  async run({ before, after, ignoreSpacing }) {
    if ((await checksum(before)) === (await checksum(after)))
      return output.text('The files are identical, byte for byte.', { tone: 'success' });

    const asTables = [before, after].some((path) => /\.(xls[xmb]?|ods)$/i.test(path));
    const notes: string[] = [];
    let texts: string[];
    try {
      texts = await Promise.all([before, after].map((path) => (asTables ? tableText(path) : plainText(path, notes))));
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      return output.text(`The files differ, but cannot be shown side by side. ${reason}`, { tone: 'warning' });
    }
    const [old = '', fresh = ''] = ignoreSpacing ? texts.map(withoutSpacing) : texts;
    if (old !== fresh) {
      const diff = output.diff(old, fresh, { beforeTitle: basename(before), afterTitle: basename(after) });
      return notes.length > 0 ? [diff, ...readingNotes(notes)] : diff;
    }
    const same = asTables
      ? 'The tables hold the same values. Formatting, titles and other sheets were not compared.'
      : `The text is the same. The files differ only in ${ignoreSpacing ? 'spacing, ' : ''}encoding or line ends.`;
    return output.text(same, { tone: 'success' });
  },
});

async function checksum(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const piece of createReadStream(path)) hash.update(piece);
  return hash.digest('hex');
}

async function plainText(path: string, notes: string[]): Promise<string> {
  const onNote = (note: string) => notes.push(`${basename(path)}: ${note}`);
  return (await readText(path, { allowEmpty: true, onNote })).replace(/\r\n?/g, '\n');
}

async function tableText(path: string): Promise<string> {
  const { columns, rows } = await readTable(path, { allText: true });
  return [columns, ...rows.map((row) => columns.map((name) => row[name]))]
    .map((cells) => `${cells.join('\t')}\n`)
    .join('');
}

function withoutSpacing(text: string): string {
  const lines = text.split('\n').map((line) => line.trim().replace(/\s+/g, ' '));
  return lines.filter(Boolean).join('\n');
}
