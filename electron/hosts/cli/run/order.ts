import { text as readAll } from 'node:stream/consumers';
import { messageOf } from '../../../common/errors';
import { parseJsonInput } from '../../../common/json-input';
import { positiveNumber, readCommandLine, UsageError } from '../command-line';
import { untilInterrupted } from '../interruption';

export type Pair = [key: string, text: string];

/** What the command line of `toolcrib run` asks for. */
export interface Order {
  tool?: string;
  pairs: Pair[];
  json?: unknown;
  globals: Pair[];
  each?: { field: string; files: string[] };
  scripts?: string;
  language?: string;
  out?: string;
  timeout?: number;
  yes: boolean;
  strict: boolean;
  help: boolean;
}

const kinds = {
  scripts: 'text',
  language: 'text',
  input: 'text',
  global: 'texts',
  each: 'text',
  out: 'text',
  timeout: 'text',
  yes: 'flag',
  strict: 'flag',
  json: 'flag',
} as const;

/** A slash before the first `=` makes it a path. With nothing before it, the text is the whole input. */
function pairIn(text: string): Pair | undefined {
  const [, key, value] = /^([^=/\\]*)=(.*)$/s.exec(text) ?? [];
  return key === undefined || value === undefined ? undefined : [key, value];
}

export async function readOrder(args: string[]): Promise<Order> {
  const { options, words } = readCommandLine('run', args, kinds);
  const [tool, ...rest] = words;
  const pairs: Pair[] = [];
  const files: string[] = [];
  for (const { text, literal } of rest) {
    const pair = literal ? undefined : pairIn(text);
    if (pair) pairs.push(pair);
    else files.push(text);
  }
  const { scripts, out, each, yes = false, strict = false, help = false } = options;
  if (each === undefined && files.length > 0) {
    throw new UsageError(`"${files[0]}" names no field. Write field=TEXT, or --each field before a list of files.`);
  }
  if (each !== undefined && files.length === 0 && !help) {
    throw new UsageError('--each needs a field and then files: --each field FILE...');
  }
  const globals = (options.global ?? []).map((text): Pair => {
    const pair = pairIn(text);
    if (!pair?.[0]) throw new UsageError('--global needs a name and a value: --global name=TEXT.');
    return pair;
  });
  return {
    tool: tool?.text,
    pairs,
    globals,
    scripts,
    language: options.language,
    out,
    yes,
    strict,
    help,
    json: await readInput(options.input),
    each: each === undefined ? undefined : { field: each, files },
    timeout: positiveNumber(options.timeout, '--timeout'),
  };
}

async function readInput(given: string | undefined): Promise<unknown> {
  if (given === undefined) return undefined;
  const text = given === '-' ? await untilInterrupted(readAll(process.stdin)) : given;
  try {
    return parseJsonInput(text, '--input');
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}
