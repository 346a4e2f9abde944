import { z } from 'toolcrib';

export const indents = { '2 spaces': '  ', '4 spaces': '    ', Tab: '\t', None: '' };
export const indent = z.enum(['2 spaces', '4 spaces', 'Tab', 'None']).default('2 spaces');

export const maxDepth = 1000;
export const tooDeep = 'This is nested more than 1,000 levels deep, which is too deep to format.';

export interface Mistake {
  /** Characters from the start of the text. */
  offset: number;
  message: string;
}

const shownMistakes = 200;

/** One error that lists every mistake with its line and column. */
export function mistakesError(language: string, text: string, found: Mistake[]): Error {
  // A parser often has several complaints about one spot, and the first says the most.
  const mistakes = found
    .sort((a, b) => a.offset - b.offset)
    .filter(({ offset }, at) => offset !== found[at - 1]?.offset);
  const list = mistakes.slice(0, shownMistakes).map(({ offset, message }) => {
    const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
    return `Line ${lines.length}, column ${(lines.at(-1) ?? '').length + 1}: ${message}`;
  });
  if (mistakes.length > shownMistakes) list.push(`… and ${mistakes.length - shownMistakes} more.`);
  return new Error([`This is not valid ${language}.`, ...list].join('\n'));
}

/** Sorts by character code, so that the order is the same on every computer. */
export function byName<Item>(nameOf: (item: Item) => string): (a: Item, b: Item) => number {
  return (a, b) => Number(nameOf(a) > nameOf(b)) - Number(nameOf(a) < nameOf(b));
}
