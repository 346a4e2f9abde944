import { parseArgs } from 'node:util';
import { print } from './terminal/streams';
import { usage, type CommandName } from './usage';

/** The command line itself is wrong: exit code 2. */
export class UsageError extends Error {}

type Kinds = Record<string, 'flag' | 'text' | 'texts'>;
type ValueOf<Kind> = Kind extends 'flag' ? true : Kind extends 'text' ? string : string[];

export interface CommandLine<Options extends Kinds> {
  options: { [Name in keyof Options]?: ValueOf<Options[Name]> } & { help?: true };
  /** What is no option; `literal` when it came after `--`. */
  words: { text: string; literal: boolean }[];
}

/** Node splits the arguments; the checks are ours, because its messages speak to programmers. */
export function readCommandLine<const Options extends Kinds>(
  command: CommandName,
  args: string[],
  own: Options,
): CommandLine<Options> {
  const kinds = new Map(Object.entries<Kinds[string]>({ ...own, help: 'flag' }));
  const types = [...kinds].map(([name, kind]) => [name, { type: kind === 'flag' ? 'boolean' : 'string' }] as const);
  const { tokens } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true });
  const options: Record<string, true | string | string[]> = {};
  const words: CommandLine<Options>['words'] = [];
  let literal = false;
  for (const token of tokens) {
    if (token.kind === 'option-terminator') literal = true;
    if (token.kind === 'positional') words.push({ text: token.value, literal });
    if (token.kind !== 'option') continue;
    const { rawName, value, inlineValue } = token;
    const name = rawName === '-h' ? 'help' : token.name;
    const kind = kinds.get(name);
    const before = options[name];
    if (!kind) throw new UsageError(`There is no option ${rawName}. See "toolcrib ${command} --help".`);
    if (kind === 'flag') {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value.`);
      options[name] = true;
    } else if (!value || (!inlineValue && value.startsWith('--'))) {
      throw new UsageError(`${rawName} needs a value. See "toolcrib ${command} --help".`);
    } else if (kind === 'texts') options[name] = [...(Array.isArray(before) ? before : []), value];
    else if (before === undefined || name === 'scripts') options[name] = value;
    else throw new UsageError(`${rawName} is given twice.`);
  }
  return { options: options as CommandLine<Options>['options'], words };
}

/** A command with up to `most` words beside its options, whose `--help` is its usage. */
export function command<const Options extends Kinds>(
  name: CommandName,
  { options: own, most = 0 }: { options: Options; most?: number },
  perform: (options: CommandLine<Options>['options'], ...words: string[]) => Promise<number>,
): (args: string[]) => Promise<number> {
  return async (args) => {
    const { options, words } = readCommandLine(name, args, own);
    const extra = words[most]?.text;
    if (options.help) print(usage[name]);
    else if (extra === undefined) return perform(options, ...words.map(({ text }) => text));
    else throw new UsageError(`"toolcrib ${name}" does not take "${extra}". See "toolcrib ${name} --help".`);
    return 0;
  };
}

export function positiveNumber(text: string | undefined, option: string): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new UsageError(`${option} must be a number above 0, not "${text}".`);
}
