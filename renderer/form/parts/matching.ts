import type { Option } from '../../../electron/common/fields';

/** From this many options on, there is a search. */
export const longList = 13;
export const mostShown = 100;

function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** The options that hold every word, whatever its case and accents: exact ones first, then those that start so. */
export function matching(options: Option[], query: string): Option[] {
  const whole = folded(query.trim());
  if (whole === '') return options;
  const words = whole.split(/\s+/);
  const ranks: [Option[], Option[], Option[]] = [[], [], []];
  for (const option of options) {
    const names = [folded(option.label), folded(option.text)];
    if (option.text === query) ranks[0].unshift(option);
    else if (names.includes(whole)) ranks[0].push(option);
    else if (names.some((name) => name.startsWith(whole))) ranks[1].push(option);
    else if (words.every((word) => names.some((name) => name.includes(word)))) ranks[2].push(option);
  }
  return ranks.flat();
}
