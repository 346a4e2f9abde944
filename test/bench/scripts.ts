import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { root, tempFolder } from '../support/folders';
import { median, repeat, timed, type Figure } from './figures';

/** An everyday tool. Its result says which run it is, so that an earlier one cannot be taken for it. */
export const quoteScript = (label = 'Customer', group = 'Quotes') => `
import { tool, z } from 'toolcrib';

let runs = 0;

export const quote = tool({
  description: 'The price of a cut.',
  group: '${group}',
  input: {
    customer: z.string().min(1).default('Ada').meta({ title: '${label}' }),
    material: z.enum(['Oak', 'Birch', 'Acrylic']).default('Oak'),
    metres: z.number().positive().default(2),
    rush: z.boolean().default(false),
  },
  run: ({ customer, material, metres, rush }) =>
    \`Quote \${++runs} for \${customer}: \${material}, \${metres * (rush ? 18 : 12)} euros\`,
});
`;

export const quoteId = 'quote:quote';
export const quoteFolder = () => tempFolder({ 'quote.ts': quoteScript() });

/** No two are alike. They lie in ten folders, and so in ten groups. */
export function folderOfScripts(count: number) {
  const script = (at: number) => [`shelf-${at % 10}/quote-${at}.ts`, quoteScript(`Customer ${at}`, `Shelf ${at % 10}`)];
  return tempFolder(Object.fromEntries(Array.from({ length: count }, (_, at) => script(at))));
}

/** The time of `node -r esbuild-register`, in a project that has Toolcrib installed. */
export function runCold(cwd: string, ...args: string[]) {
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(root, join(cwd, 'node_modules/toolcrib'), 'junction');
  symlinkSync(join(root, 'node_modules/esbuild-register'), join(cwd, 'node_modules/esbuild-register'), 'junction');
  return timed(() => execFileSync(process.execPath, ['-r', 'esbuild-register', ...args], { cwd }));
}

export async function coldScript(): Promise<Figure['baseline']> {
  return ['cold script', median(await repeat(7, () => runCold(quoteFolder(), 'quote.ts')))];
}
