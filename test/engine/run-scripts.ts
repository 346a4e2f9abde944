import { scriptHead } from '../support/traces';

export const scripts = {
  'runs.ts': `${scriptHead}
import { spawn } from 'node:child_process';
import { createWriteStream, promises, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
let counter = 0;
export const counts = tool({ run: () => ++counter });
export const callsWrongly = tool({ run: () => double({ amount: 11 }) });
export const allFail = tool({ run: () => Promise.any([Promise.reject(new Error('down'))]).catch(({ errors }) => { throw new AggregateError(errors); }) });
export const yields = tool({ async *run() { yield 1; yield 2; } });
export const double = tool({ input: { amount: z.number().max(10) }, run: ({ amount }) => amount * 2 });
export const waits = tool({ input: { gate: z.string() }, async run({ gate }) { progress('Waiting', 0.25); await passed(gate); return 'through'; } });
export const alsoWaits = tool({ input: { gate: z.string() }, run: ({ gate }) => passed(gate) });
export const busy = tool({ run() { console.log('first'); console.error('second'); process.stdout.write('third'); progress('Looping'); for (;;); } });
export const tidy = tool({ async run() {
  const signal = stopSignal();
  progress('Ready');
  await new Promise((go) => signal.addEventListener('abort', go));
  console.log('cleaned up');
  return 'so far';
} });
export const parent = tool({ async run() {
  stopSignal();
  const child = spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)'], { detached: true, stdio: 'ignore' });
  writeFileSync(join(tempDir(), 'x'), '');
  progress(JSON.stringify([process.pid, child.pid, tempDir()]));
  await never();
} });
export const slow = tool({ timeout: 0.2, async run() { stopSignal().onabort = () => console.log('told'); await never(); } });
export const reads = tool({ async run() { let text = readFileSync(0, 'utf8'); for await (const chunk of process.stdin) text += chunk; return text.length; } });
export const listens = tool({ run: () => new Promise((go) => process.stdin.resume().on('end', () => go('ended'))) });
export const prompts = tool({ run: () => require('node:readline/promises').createInterface({ input: process.stdin }).question('Name?') });
export const asks = tool({ timeout: 30, async run() {
  const size = await ask('Which size?', z.number().min(1));
  const { name } = await ask('For whom?', z.object({ name: z.string() }));
  return name + size;
} });
export const keeps = tool({ input: { fail: z.boolean().default(false) }, run({ fail }) {
  const path = join(tempDir(), 'kept.txt');
  writeFileSync(path, 'kept');
  console.log(tempDir());
  if (fail) throw new Error('no');
  return output.file('kept.txt', { path });
} });
export const names = tool({ input: { file: field.file() }, run: ({ file }) => basename(file) + readFileSync(file, 'utf8') });
export const floods = tool({ run() {
  for (let line = 0; line < 1e6; line += 1000) console.log(Array.from({ length: 1000 }, (_, at) => 'line ' + (line + at)).join('\\n'));
  process.stdout.write(Buffer.from([0x61, 0xff, 0x62, 10]));
  console.log('x'.repeat(1e6));
} });
export const hasty = tool({ run() {
  const path = join(tempDir(), 'lines.txt');
  const stream = createWriteStream(path);
  for (const line of ['one', 'two']) stream.write(line);
  stream.end();
  return output.file('lines.txt', { path });
} });
export const careless = tool({ input: { file: z.string() }, run({ file }) { void promises.cp(file, file + '.copy', { recursive: true }).then(() => promises.readFile(file + '.missing')); } });
export const careful = tool({ confirm: 'Really?', run: () => 'did it' });
`,
  'throws.ts': `export function fails(): void {\n  const reason: string = 'The saw is blunt';\n  throw new Error(reason);\n}\n`,
};
