import type { Field, Typed } from '../../electron/common/fields';
import { fieldAt, isGroup, own } from '../../electron/common/form-values';
import { isTableField, tableParts } from '../../electron/common/form-values/tables';

const longestSummary = 160;

/** A path's last part says more in one line than its beginning does. */
function shorten(text: string): string {
  const start = text.slice(0, 1000);
  return /^(upload:|\/|[a-z]:\\|\\\\)/i.test(start) ? start.replace(/^.*[\\/](?=.)/, '') : start.replace(/\s+/g, ' ');
}

/** As the form showed it: "10 min", an option's label, the title of a switch that was on. */
function inFormWords(text: string, field: Field | undefined): string {
  // Without the form nothing says which switch it was, and a bare "false" tells nobody anything.
  if (!field) return text === 'true' || text === 'false' ? '' : shorten(text);
  if (field.kind === 'switch') return text === 'true' ? field.title : '';
  if (field.kind === 'choice') return field.options.find((option) => option.text === text)?.label ?? shorten(text);
  return field.unit && /\d$/.test(text) ? `${shorten(text)} ${field.unit}` : shorten(text);
}

/** A file and how it is to be read. Without the form, the stamp that goes with such choices tells it. */
export function isTableWithChoices(typed: Typed | undefined, field: Field | undefined): boolean {
  if (!isGroup(typed)) return false;
  return field ? isTableField(field) : ['path', 'stamp'].every((key) => own(typed, key) !== undefined);
}

function partsOf(typed: Typed | undefined, field: Field | undefined): string[] {
  if (typeof typed === 'string') return [inFormWords(typed, field)].filter(Boolean);
  if (isTableWithChoices(typed, field)) return partsOf(tableParts(typed).path, field);
  return Object.entries(typed ?? {}).flatMap(([key, value]) => partsOf(value, field && fieldAt(field, [key], typed)));
}

/** What was typed, in one line. */
export function summarise(typed: Typed | undefined, field?: Field): string {
  const line = partsOf(typed, field).slice(0, longestSummary).join(', ');
  return line.length > longestSummary ? `${line.slice(0, longestSummary)}…` : line;
}
