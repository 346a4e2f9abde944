import { authorText } from '../author-texts';
import type { Option } from '../fields';
import { t } from '../messages';
import { quoted, refused, type Refusal } from './parsed';

/** By its text; else by its text or label in any case, where only one fits. */
export function findOption<Entry extends Option>(options: Entry[], text: string): Entry | undefined {
  const exact = options.find((option) => option.text === text);
  if (exact) return exact;
  const loose = text.trim().toLowerCase();
  const near = options.filter((option) => option.text.toLowerCase() === loose || option.label.toLowerCase() === loose);
  return near.length === 1 ? near[0] : undefined;
}

const mostListed = 12;

/** The first few, each with the text that picks it where its label does not show that. One alone is in quotes. */
export function listOptions(options: Option[]): string {
  const list = options
    .slice(0, mostListed)
    .map(({ text, label }) => ({ text, label: authorText(label) }))
    .map(({ text, label }) => (`${label} `.startsWith(`${text} `) ? label : `${label} (${text})`))
    .join(', ');
  if (options.length > mostListed) return t('{list} and {count} more', { list, count: options.length - mostListed });
  return options.length === 1 ? `'${list}'` : list;
}

export function notAnOption(text: string, options: Option[]): Refusal {
  if (options.length === 0) return refused(t('{text} is not offered', { text: quoted(text) }));
  return refused(
    options.length === 1
      ? t('{text} is not {option}', { text: quoted(text), option: listOptions(options) })
      : t('{text} is not one of: {options}', { text: quoted(text), options: listOptions(options) }),
  );
}

/** ".csv, .tsv or .xlsx". */
export function eitherOf(items: string[]): string {
  const last = items.at(-1) ?? '';
  return items.length > 1 ? t('{list} or {last}', { list: items.slice(0, -1).join(', '), last }) : last;
}
