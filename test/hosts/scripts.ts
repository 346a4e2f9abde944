/** One folder of tools for the tests of the command line and the server. */
export const scripts = {
  'toolcrib.json': '{ "title": "Test shop", "locale": "en" }',
  'tools.ts': String.raw`
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { ask, field, globalVariable, output, progress, tool, z } from 'toolcrib';

const rate = globalVariable('rate', z.number().positive().default(45));

export const add = tool({
  description: 'Adds two numbers.',
  input: { a: z.number().describe('The first'), b: z.number().min(0).default(2).meta({ unit: 'mm' }) },
  run: ({ a, b }) => a + b,
});
export const echo = tool({
  input: { size: z.object({ width: z.number() }).optional(), tags: z.array(z.string()).default([]), note: z.string().default('') },
  run: (input) => output.json(input),
});
export const price = tool({ run: () => rate.value });
export const fail = tool({ run() { throw new Error('The saw is jammed.'); } });
export const chatty = tool({ run() { console.log('a log line'); progress('Halfway', 0.5); return 'result'; } });
export const hang = tool({
  input: { pidFile: z.string().optional() },
  run({ pidFile }) {
    if (pidFile) writeFileSync(pidFile, String(process.pid));
    console.log('hanging');
    for (;;);
  },
});
export const rows = tool({
  input: { count: z.number() },
  run: ({ count }) => Array.from({ length: count }, (_, index) => ({ part: 'Part ' + index, minutes: index * 50 })),
});
export const shout = tool({
  input: { file: field.file({ accept: ['.txt'] }) },
  run({ file }) {
    const text = readFileSync(file, 'utf8');
    if (text === 'bad') throw new Error('That is a bad file.');
    return output.file(basename(file), text.toUpperCase());
  },
});
export const tree = tool({
  input: { folder: field.folder() },
  run: ({ folder }) => output.json([basename(folder), ...readdirSync(folder, { recursive: true }).sort()]),
});
export const pair = tool({ run: () => [output.file('a.txt', 'first'), output.file('b.html', '<script>1</script>')] });
export const forgetful = tool({ history: false, run: () => output.file('kept.txt', 'kept') });
export const wipe = tool({ confirm: 'Really delete the old jobs?', run: () => 'wiped' });
export const quiz = tool({
  async run() {
    const answer = await ask('Who goes there?', z.object({ age: z.number().min(18), word: field.secret() }));
    return answer.age + ' with a word of ' + answer.word.length;
  },
});
export const noisy = tool({
  title: 'No\x1b]0;title\x07isy',
  run() {
    console.log('\x1b[2J\x1b[31mlog');
    progress('\x1b[2Jstep');
    return [output.text('\x1b]52;c;eA==\x07text\x9b2J'), output.table([{ 'a\x1b[H': 'one\ntwo\x1b[2J' }])];
  },
});
`,
  'one/same.ts': 'export const same = () => 1;',
  'two/same.ts': 'export const same = () => 2;',
};
