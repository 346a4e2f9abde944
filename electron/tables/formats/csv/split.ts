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
  /** Rows with a line end inside quotes, each as it is written. */
  multiLine: { index: number; text: string }[];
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
  const split: Split = { rows: [], end: 0, strayQuotes: [], multiLine: [], unclosed: false };
  // Each is searched for again only once it has been passed.
  let nextDelimiter = delimiter === '' ? length : -1;
  let nextFeed = -1;
  let nextReturn = -1;
  let row: string[] = [];
  let at = 0;
  let isMultiLine = false;

  while (at < length || row.length > 0) {
    let opening = at;
    if (delimiter !== ' ') while (opening < length && text.charCodeAt(opening) === space) opening++;
    let closing = -1;
    let isLoose = false;
    let from = at;
    if (opening < length && text.charCodeAt(opening) === quoteCode) {
      closing = closingQuote(text, opening, quote, backslash);
      if (closing < 0 && !last) return split;
      if (nextFeed < opening) nextFeed = find('\n', opening);
      if (nextReturn < opening) nextReturn = find('\r', opening);
      const lineEnd = Math.min(nextFeed, nextReturn);
      if (closing < 0 || !endsCell(text, closing, delimiter)) {
        if (lineEnd === length && !last) return split;
        const loose = looseClosingQuote(text.slice(opening, lineEnd), delimiter, quote);
        if (loose < 0 && closing < 0) return { ...split, unclosed: true };
        isLoose = loose >= 0;
        if (isLoose) closing = opening + loose;
      }
      isMultiLine ||= lineEnd < closing;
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
      if (isLoose) split.strayQuotes.push(split.rows.length);
      else if (!backslash && cell.includes(quote)) cell = cell.replaceAll(quote + quote, quote);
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
    if (isMultiLine) split.multiLine.push({ index: split.rows.length, text: text.slice(split.end, stop) });
    isMultiLine = false;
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

/** Whether nothing but spaces follows the quote at `at` in its cell. */
function endsCell(text: string, at: number, delimiter: string): boolean {
  for (let next = at + 1; next < text.length; next++) {
    const code = text.charCodeAt(next);
    if (code === lineFeed || code === carriageReturn || (delimiter !== '' && text.startsWith(delimiter, next))) break;
    if (text[next]?.trim() !== '') return false;
  }
  return true;
}

/** The end of a cell such as `"Pipe 12""`, from a program that does not double the quotes inside a cell; or -1. */
function looseClosingQuote(line: string, delimiter: string, quote: string): number {
  let at = line.indexOf(quote, 1);
  while (at >= 0 && !endsCell(line, at, delimiter)) at = line.indexOf(quote, at + 1);
  if (at < 0 || delimiter === '') return at;
  const inside = line.slice(1, at);
  // Otherwise the quote is likelier to belong to a later cell.
  const isOneCell = !inside.includes(delimiter) || (/\d\W(\s|$)/.test(inside) && inside.includes(quote));
  return isOneCell && !inside.includes(delimiter + quote) ? at : -1;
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
