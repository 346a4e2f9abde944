import { text as readAll } from 'node:stream/consumers';
import { longestOperator, operatorName } from '../../../common/badges';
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
  operator?: string;
  out?: string;
  timeout?: number;
  inspectPort?: number;
  apply: boolean;
  print: boolean;
  yes: boolean;
  strict: boolean;
  help: boolean;
}

const kinds = {
  scripts: 'text',
  language: 'text',
  operator: 'text',
  input: 'text',
  global: 'texts',
  each: 'text',
  out: 'text',
  timeout: 'text',
  inspect: 'text',
  apply: 'flag',
  print: 'flag',
  yes: 'flag',
  strict: 'flag',
  json: 'flag',
} as const;

/** A slash before the first `=` makes it a path. With nothing before it, the text is the whole input. */
export function pairIn(text: string): Pair | undefined {
  const [, key, value] = /^([^=/\\]*)=(.*)$/s.exec(text) ?? [];
  return key === undefined || value === undefined ? undefined : [key, value];
}

export async function readOrder(args: string[]): Promise<Order> {
  // As in Node, --inspect takes its value only after an equals sign.
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const spelled = args.map((word, at) => (word === '--inspect' && at < end ? '--inspect=9229' : word));
  const { options, words } = readCommandLine('run', spelled, kinds);
  const inspectPort = readPort(options.inspect);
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
  if (each !== undefined && inspectPort !== undefined)
    throw new UsageError('--inspect debugs one run, so it cannot be used with --each.');
  if (options.operator !== undefined && !operatorName(options.operator))
    throw new UsageError(`--operator takes a name of up to ${longestOperator} characters.`);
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
    operator: options.operator,
    out,
    apply: options.apply ?? false,
    print: options.print ?? false,
    yes,
    strict,
    help,
    json: await readInput(options.input),
    each: each === undefined ? undefined : { field: each, files },
    // The tool's own time-out would end it at a breakpoint.
    timeout: positiveNumber(options.timeout, '--timeout') ?? (inspectPort === undefined ? undefined : Infinity),
    inspectPort,
  };
}

function readPort(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new UsageError(`--inspect takes a port from 0 to 65535, not "${text}".`);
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
