import { isUtf8 } from 'node:buffer';
import { readFile, stat } from 'node:fs/promises';
import { output, tool, z } from 'toolcrib';
import { nameAfter } from '../_shared/files';
import { textOf, textOrFile } from '../_shared/text-or-file';

const maxMegabytes = 128;

export const encodeBase64 = tool({
  title: 'Encode Base64',
  group: 'Documents',
  icon: 'convert',
  description: 'Encode text, as UTF-8, or the exact bytes of any file.',
  input: textOrFile('Text').safeExtend({
    urlSafe: z.boolean().default(false).meta({ title: 'URL-safe', description: 'Uses - and _, and no = at the end.' }),
  }),
  sample: { text: 'Birch ply, 4 mm' },
  async run({ text, file, urlSafe }) {
    if (file && (await stat(file)).size > maxMegabytes * 1024 ** 2)
      throw new Error(`The file is too large to encode: the limit is ${maxMegabytes} MB.`);
    const bytes = file ? await readFile(file) : Buffer.from(text);
    return output.text(bytes.toString(urlSafe ? 'base64url' : 'base64'), { name: nameAfter(file, '.base64.txt') });
  },
});

/** How well-known kinds of file begin. */
const signatures = {
  png: /^\x89PNG/,
  jpg: /^\xff\xd8\xff/,
  gif: /^GIF8[79]a/,
  webp: /^RIFF....WEBP/s,
  pdf: /^%PDF-/,
  zip: /^PK\p{Cc}{2}/u,
};

export const decodeBase64 = tool({
  title: 'Decode Base64',
  group: 'Documents',
  icon: 'convert',
  description: 'Turn Base64 or a data: address back into text, a picture or a file.',
  input: textOrFile('Base64').safeExtend({
    fileName: z
      .string()
      .optional()
      .meta({ description: 'Gives the result as a file of this name, whatever it holds.' }),
  }),
  sample: { text: 'QmlyY2ggcGx5LCA0IG1t' },
  async run(input) {
    const bytes = decode((await textOf(input)).text);
    if (input.fileName) return output.file(input.fileName, bytes);
    const start = bytes.toString('latin1', 0, 12);
    const kind = Object.entries(signatures).find(([, signature]) => signature.test(start))?.[0];
    if (!kind && isUtf8(bytes) && !bytes.includes(0)) return output.text(bytes.toString(), { name: 'decoded.txt' });
    const name = `decoded.${kind ?? 'bin'}`;
    return /png|jpg|gif|webp/.test(name) ? output.image(bytes, { name }) : output.file(name, bytes);
  },
});

/** Buffer.from skips what it does not understand, so damaged input would give wrong bytes without a word. */
function decode(text: string): Buffer {
  const digits = text
    .replace(/^\s*data:[^,]*;base64,/i, '')
    .replace(/\s+/g, '')
    .replace(/={1,2}$/, '');
  const stray = /[^\w+/-]/u.exec(digits);
  if (stray) throw new Error(`This is not Base64: character ${stray.index + 1} is "${stray[0]}".`);
  if (digits.length % 4 === 1) throw new Error('This Base64 is incomplete: a part of it is missing.');
  return Buffer.from(digits, 'base64');
}
