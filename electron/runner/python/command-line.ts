// From a form's values to the words of a command line. What the parser would misread is refused.
import { isDeepStrictEqual } from 'node:util';
import { t } from '../../common/messages';
import { eitherOf } from '../../common/text-parsers';
import { inWords } from '../../common/words';
import { decimalText, own, shapeIn } from './arguments';
import type { Argument, Command, CommandTool, Shape } from './reading';
import type { Schemas } from './schemas';

type Values = Record<string, unknown>;
type Library = CommandTool['library'];

/** A command, and the keys of its fields. */
export interface Level {
  command: Command;
  keys: Map<Argument, string>;
  /** The key of its further arguments. */
  more?: string;
}

export class ArgumentError extends Error {
  constructor(
    readonly key: string,
    message: string,
  ) {
    super(message);
  }
}

interface Given {
  argument: Argument;
  key: string;
  /** None where it is left out. */
  words: string[];
  /** It would take the next word for one more value. */
  isOpen?: boolean;
  /** Its field holds its default. */
  isUsual?: boolean;
}

export function commandLine(levels: Level[], values: Values, library: Library, schemas: Schemas): string[] {
  return levels.flatMap(({ command, keys, more }, depth) => {
    const given = command.arguments.map((argument): Given => {
      const key = keys.get(argument) ?? '';
      return { argument, key, ...wordsOf(argument, key, own(values, key), command, library, schemas) };
    });
    checkGroups(command, given);
    const further = more === undefined ? [] : splitWords(String(own(values, more) ?? ''), more);
    return arrange(given, further, command, levels[depth + 1]?.command.name);
  });
}

function wordsOf(
  argument: Argument,
  key: string,
  value: unknown,
  command: Command,
  library: Library,
  schemas: Schemas,
): Omit<Given, 'argument' | 'key'> {
  const flag = argument.flag ?? '';
  if (value === undefined) return { words: [] };
  if (argument.kind === 'count') return { words: Array<string>(Number(value)).fill(flag) };
  if (argument.kind === 'flag') {
    // Of a pair, one is always passed, so that the switch is right whatever the script's default turns out to be.
    return value ? { words: [flag], isOpen: argument.greedy } : { words: argument.off ? [argument.off] : [] };
  }
  const { shape, count, repeats } = argument;
  const isSeveral = count !== 1 && count !== '?';
  const whole: Shape = isSeveral ? { kind: 'list', item: shape } : shape;
  const isUsual = argument.default !== undefined && isDeepStrictEqual(value, schemas.valueOf(whole, argument.default));
  // The script's own default then applies, which need not pass its own checks.
  if (flag && isUsual) return { words: [] };
  const uses = (repeats ? (value as unknown[]) : [value]).map((use) =>
    (isSeveral ? (use as unknown[]) : [use]).flatMap((each) => textsOf(shape, each, schemas)),
  );
  // argparse drops this word wherever it stands.
  if (library === 'argparse' && count !== '...' && uses.flat().includes('--')) throw misread(key, '--');
  if (!flag) return { words: uses.flat(), isUsual };

  const isJoined = (texts: string[]): boolean =>
    texts.length === 1 && (library === 'argparse' || flag.startsWith('--'));
  const words = uses.flatMap((texts) => {
    if (isJoined(texts)) return `${flag}=${texts[0]}`;
    const wrong = library === 'argparse' && count !== '...' && texts.find((each) => looksLikeOption(each, command));
    if (wrong) throw misread(key, wrong);
    return [flag, ...texts];
  });
  const last = uses.at(-1);
  return { words, isOpen: typeof count === 'string' && last && !isJoined(last) };
}

function textsOf(shape: Shape, value: unknown, schemas: Schemas): string[] {
  if (shape.kind === 'tuple')
    return shape.items.flatMap((item, at) => textsOf(item, (value as unknown[])[at], schemas));
  if (shape.kind === 'union') return textsOf(shapeIn(shape.shapes, value, schemas), value, schemas);
  if (shape.kind === 'decimal') return [decimalText(value, schemas.locale)];
  if (shape.kind === 'choice') return [shape.options.find((each) => each.value === value)?.text ?? String(value)];
  return [String(value)];
}

function looksLikeOption(word: string, { prefixes, arguments: all }: Command): boolean {
  const takesNegatives = !all.some(({ flag }) => /^-\d/.test(flag ?? ''));
  return word.length > 1 && prefixes.includes(word.charAt(0)) && !(takesNegatives && /^-\d*\.?\d+$/.test(word));
}

function misread(key: string, value: string): ArgumentError {
  return new ArgumentError(
    key,
    t('The script would take "{value}" for an option, so it cannot be passed here.', { value }),
  );
}

function checkGroups({ groups }: Command, given: Given[]): void {
  for (const { members, required } of groups) {
    const all = given.filter((_, at) => members.includes(at));
    const used = all.filter(({ words }) => words.length > 0);
    const fields = eitherOf(all.map(({ key }) => inWords(key)));
    if (used[1]) throw new ArgumentError(used[1].key, t('Use only one of these: {fields}.', { fields }));
    if (required && all[0] && used.length === 0)
      throw new ArgumentError(all[0].key, t('Use one of these: {fields}.', { fields }));
  }
}

const countOf = ({ argument }: Given): unknown => (argument.kind === 'value' ? argument.count : 0);

/** `next` is the name of the sub-command that follows. */
function arrange(given: Given[], further: string[], command: Command, next: string | undefined): string[] {
  const positional = given.filter(({ argument }) => argument.flag === null);
  // A default is passed only to keep the place of a later value.
  positional.length = positional.findLastIndex(({ words, isUsual }) => words.length > 0 && !isUsual) + 1;
  const used = given.filter(({ argument, words }) => argument.flag !== null && words.length > 0);
  const rest = used.filter((each) => countOf(each) === '...');
  // An option that is open is best closed by another option.
  const options = used
    .filter((each) => !rest.includes(each))
    .sort((one, other) => Number(!one.isOpen) - Number(!other.isOpen));
  checkPlaces(positional);

  const words = positional.flatMap((each) => each.words);
  const open = options.at(-1)?.isOpen && (words.length > 0 || next !== undefined) ? options.at(-1) : undefined;
  const first = positional.find((each) => each.words.length > 0);
  const dashed = positional.flatMap((each) => {
    const exposed = countOf(each) === '...' ? each.words.slice(0, Number(each === first)) : each.words;
    return exposed
      .filter((word) => word.length > 1 && command.prefixes.includes(word.charAt(0)))
      .map((word) => ({ ...each, word }));
  });
  const before = options.flatMap((each) => each.words);
  const after = [...rest.flatMap((each) => each.words), ...(next === undefined ? [] : [next])];
  // After `--`, the rest are values. It cannot stand before a sub-command, and a remainder would keep it.
  const canSeparate = after.length === 0 && (!first || countOf(first) !== '...');
  // Not even `--` keeps argparse from reading @name as a file of arguments.
  const wrong = dashed.find(({ word }) => looksLikeOption(word, command) && !(canSeparate && word.startsWith('-')));
  if (wrong) throw misread(wrong.key, wrong.word);
  if (open && !canSeparate)
    throw new ArgumentError(open.key, t('The script would take what follows for one more value of this field.'));
  return canSeparate && (open || dashed.length > 0)
    ? [...before, ...further, '--', ...words]
    : [...before, ...words, ...further, ...after];
}

/** A positional argument is known only by its place, so an earlier one that has room would take its value. */
function checkPlaces(positional: Given[]): void {
  let roomy: Given | undefined;
  for (const each of positional) {
    const count = countOf(each);
    const spare = each.words.length - Number(count === '+');
    if (typeof count !== 'string') continue;
    if (roomy && spare > 0)
      throw new ArgumentError(
        each.key,
        t('The script would take this value for "{field}".', { field: inWords(roomy.key) }),
      );
    if (count !== '?' || spare === 0) roomy ??= each;
  }
}

/** At spaces, but not between quotes. A backslash is an ordinary character, as in a Windows path. */
function splitWords(text: string, key: string): string[] {
  const word = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g;
  if (text.replace(word, '').trim() !== '') throw new ArgumentError(key, t('A closing quotation mark is missing.'));
  return (text.match(word) ?? []).map((each) => each.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}
