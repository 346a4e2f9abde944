export interface Dialect {
  /** Empty for a file with one column. */
  delimiter: string;
  /** Empty where quotes are ordinary characters. */
  quote: string;
  /** Whether a backslash protects a delimiter, a quote or a backslash. */
  backslash: boolean;
  /** Whether spaces before a cell are only layout, as in `a, b`. */
  padded?: boolean;
}

export interface Split {
  rows: string[][];
  /** Where the first row that is not complete begins. */
  end: number;
  /** Indexes of rows with a cell such as `"Big" Bob`, which was kept as it stands. */
  strayQuotes: number[];
  /** The row at `end` opens a quote that is never properly closed, and would swallow the rows after it. */
  unclosed: boolean;
}

const [lineFeed, carriageReturn, space, backslashCode] = [10, 13, 32, 92];

/**
 * Splits the complete rows at the start of `text`; with `last`, the end of the text ends a row too.
 * Written here because the fast parsers on npm take one kind of line end per file, and the tolerant ones are too slow.
 */
export function splitRows(text: string, { delimiter, quote, backslash, padded }: Dialect, last: boolean): Split {
  const { length } = text;
  const quoteCode = quote === '' ? -1 : quote.charCodeAt(0);
  const find = (what: string, from: number): number => {
    const found = text.indexOf(what, from);
    return found < 0 ? length : found;
  };
  const split: Split = { rows: [], end: 0, strayQuotes: [], unclosed: false };
  // Each is searched for again only once it has been passed.
  let nextDelimiter = delimiter === '' ? length : -1;
  let nextFeed = -1;
  let nextReturn = -1;
  let row: string[] = [];
  let at = 0;

  while (at < length || row.length > 0) {
    let opening = at;
    if (delimiter !== ' ') while (opening < length && text.charCodeAt(opening) === space) opening++;
    let closing = -1;
    let from = at;
    if (opening < length && text.charCodeAt(opening) === quoteCode) {
      closing = closingQuote(text, opening, quote, backslash);
      if (closing < 0) return { ...split, unclosed: last };
      from = closing + 1;
    }

    let stop: number;
    for (;;) {
      if (nextDelimiter < from) nextDelimiter = find(delimiter, from);
      if (nextFeed < from) nextFeed = find('\n', from);
      if (nextReturn < from) nextReturn = find('\r', from);
      stop = Math.min(nextDelimiter, nextFeed, nextReturn);
      if (!backslash || stop === length || stop !== nextDelimiter || !isEscaped(text, stop)) break;
      from = stop + 1;
    }
    // A carriage return at the very end may be half of a line end.
    if (!last && stop >= length - 1 && (stop === length || stop === nextReturn)) return split;

    let cell: string;
    if (closing < 0) {
      cell = text.slice(padded ? opening : at, stop);
    } else if (stop === closing + 1 || text.slice(closing + 1, stop).trim() === '') {
      cell = text.slice(opening + 1, closing);
      if (!backslash && cell.includes(quote)) cell = cell.replaceAll(quote + quote, quote);
    } else {
      cell = text.slice(at, stop);
      if (/[\r\n]/.test(cell)) return { ...split, unclosed: true };
      split.strayQuotes.push(split.rows.length);
    }
    row.push(backslash ? unescaped(cell, delimiter, quote, closing >= 0) : cell);

    if (stop === nextDelimiter && stop < length) {
      at = stop + delimiter.length;
      continue;
    }
    at = stop + 1;
    if (at < length && text.charCodeAt(stop) === carriageReturn && text.charCodeAt(at) === lineFeed) at++;
    split.rows.push(row);
    split.end = Math.min(at, length);
    row = [];
  }
  return split;
}

function closingQuote(text: string, opening: number, quote: string, backslash: boolean): number {
  for (let at = text.indexOf(quote, opening + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    if (backslash && isEscaped(text, at)) continue;
    if (text[at + 1] !== quote) return at;
    at++;
  }
  return -1;
}

function isEscaped(text: string, at: number): boolean {
  let before = at;
  while (text.charCodeAt(before - 1) === backslashCode) before--;
  return (at - before) % 2 === 1;
}

function unescaped(cell: string, delimiter: string, quote: string, quoted: boolean): string {
  return cell.replace(/\\(.)|(["'])\2/g, (pair, next?: string, doubled?: string) => {
    if (next === undefined) return quoted && doubled === quote ? quote : pair;
    return next === '\\' || next === quote || next === delimiter ? next : pair;
  });
}
