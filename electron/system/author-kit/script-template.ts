import { inWords } from '../../common/words';
import { safeFileName } from '../file-names';

export const longestScriptName = 60;

const wordsOf = (name: string): string[] =>
  inWords(name.normalize())
    .toLowerCase()
    .match(/[\p{L}\p{Mn}\p{Mc}\p{Nd}]+/gu) ?? [];

// What JavaScript reserves, and what the template imports.
const unavailable = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export exports extends
  false finally for function if implements import in instanceof interface let module new null output package private
  protected public require return static super switch this throw tool true try typeof var void while with yield z`.split(
    /\s+/,
  ),
);

/** "Cutting quote" becomes "cutting-quote": a name that is scanned, and valid on every system. */
export function scriptStem(name: string): string {
  const stem = wordsOf(name).join('-');
  if (stem === '') throw new Error('Give the script a name with a letter or a digit in it.');
  if (stem.length > longestScriptName)
    throw new Error(`A script's name can have up to ${longestScriptName} characters.`);
  return safeFileName(stem) === stem ? stem : `${stem}-tool`;
}

export function scriptTemplate(name: string): string {
  const camel = wordsOf(name)
    .map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1)))
    .join('');
  const exportName = !/^\p{L}/u.test(camel) ? `tool${camel}` : unavailable.has(camel) ? `${camel}Tool` : camel;
  const title = JSON.stringify(inWords(name)).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'");
  return `import { output, tool, z } from 'toolcrib';

// Save this file, and the form follows.
export const ${exportName} = tool({
  title: '${title}',
  description: 'Greets someone. Change it to do your own job.',
  input: z.object({
    name: z.string().default('world').describe('Who to greet'),
    times: z.number().int().min(1).max(5).default(1),
  }),
  run({ name, times }) {
    return output.text(Array(times).fill(\`Hello, \${name}!\`).join('\\n'));
  },
});
`;
}
