// Which branch of a union a `field=TEXT` pair means. The form stores a branch by its position; people name its label.
import type { Field, UnionField } from '../fields';
import {
  findOption,
  parseBoolean,
  parseColor,
  parseComplex,
  parseDate,
  parseNumber,
  parseTime,
  type Parsed,
} from '../text-parsers';

function bareFields({ branches }: UnionField): (Field | undefined)[] {
  return branches.map((branch) =>
    branch.kind === 'group' && branch.role === 'bare' ? branch.fields[0]?.field : undefined,
  );
}

/** The selector's text for `written`. Among the values 10, 1 and 2, "1" is the value and not the first place. */
export function selectorText(union: UnionField, written: string): string {
  if (union.discriminated) return written;
  const { options } = union.selector;
  const byLabel = options.findIndex(({ label }) => label === written.trim());
  const byValue = bareFields(union).findIndex(
    (field) => field?.kind === 'choice' && field.options.length === 1 && field.options[0]?.text === written.trim(),
  );
  return options[byLabel >= 0 ? byLabel : byValue]?.text ?? written;
}

/** The selector's text for the branch that takes `texts` as they are. For `string | string[]`, by how many came. */
export function branchForTexts(union: UnionField, texts: string[]): string | undefined {
  const ranks = bareFields(union).map((field) => (field ? rankOf(field, texts) : Infinity));
  const best = Math.min(...ranks);
  return best === Infinity ? undefined : union.selector.options[ranks.indexOf(best)]?.text;
}

/** Lower is better: an option, a value that reads, text, a list, and last what will be refused. */
function rankOf(field: Field, texts: string[]): number {
  const [text = '', ...more] = texts;
  if (field.kind === 'list') return more.length > 0 || text.trimStart().startsWith('[') ? 0 : 5;
  if (more.length > 0) return 6;
  if (field.kind === 'choice' && !field.loaded) return findOption(field.options, text) ? 1 : 6;
  const reading = readingOf(field, text);
  if (!reading) return 4;
  // "1" and "0" are numbers before they are yes and no.
  return reading.ok || reading.ambiguous ? (field.kind === 'switch' ? 3 : 2) : 6;
}

function readingOf(field: Field, text: string): Parsed<unknown> | undefined {
  switch (field.kind) {
    case 'number':
      return parseNumber(field.unit ? text.replace(field.unit, '') : text);
    case 'switch':
      return parseBoolean(text);
    case 'color':
      return parseColor(text);
    case 'complex':
      return parseComplex(text);
    case 'date':
      return field.mode === 'time' ? parseTime(text) : parseDate(text);
    default:
      return undefined;
  }
}
