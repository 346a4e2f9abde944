// A spreadsheet puts a cell in quotes when it holds a line end or a separator, and doubles the quotes inside.
import { splitList, type Separator, type Split } from './list';

// One that would start with a separator is a ditto mark, and one that ends within its cell is an inch mark.
const quotedCell = /"(?<=(?:^|[\t;,\r\n]) *")(?![\t;,\r\n])[^"]*(?:""[^"]*)*"(?= *(?:$|[\t;,\r\n]))/g;
// Stands for each quoted cell while the text is split. No keyboard and no spreadsheet writes it.
const standIn = '\uffff';

/** Splits with `split`, which sees no separator inside a quoted cell. The cells keep their quotes. */
function outsideQuotes(text: string, split: (masked: string) => string[]): string[] {
  if (!text.includes('"') || text.includes(standIn)) return split(text);
  const cells = (text.match(quotedCell) ?? []).reverse();
  return split(text.replace(quotedCell, standIn)).map((part) => part.replaceAll(standIn, () => cells.pop() ?? ''));
}

/** The lines that are not blank. Not trimmed: a row starts with a tab where its first cell is empty. */
export function splitRows(text: string): string[] {
  return outsideQuotes(text, (masked) => masked.split(/\r\n|\n|\r/)).filter((line) => line.trim());
}

/** As `splitList`, but a quoted cell is one item. */
export function splitQuoted(text: string): Split {
  let by: Separator | undefined;
  const items = outsideQuotes(text, (masked) => {
    const split = splitList(masked);
    by = split.by;
    return split.items;
  });
  return { items: items.map((item) => unquoted(item, by)), by };
}

/** Quotes that protect nothing are part of the text, except in CSV, where any cell may have them. */
export function unquoted(cell: string, by?: Separator): string {
  if (!cell.startsWith('"') || cell.match(quotedCell)?.[0] !== cell) return cell;
  const inner = cell.slice(1, -1);
  const protects = by === 'line' || by === 'tab' ? /["\t\r\n]/ : /["\t\r\n,;]/;
  const isCsv = by === 'comma' || by === 'semicolon';
  return isCsv || protects.test(inner) ? inner.replaceAll('""', '"').replace(/\r\n?/g, '\n') : cell;
}
