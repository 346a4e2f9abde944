// A report that was laid out for paper repeats its titles and its header on every page.
import { filledCells, folded, isBlankRow } from '../layout/cells';
import type { Grid } from '../layout/grid';
import type { Cell } from '../types';

const pageNumber =
  /\b(page|seite|blatt|pagina|pag|side|sida|strona|strana)\b[.:\s]*\d+(\s*(of|von|de|sur|di|van|av|z|\/)\s*\d+)?/g;
const continued = /\(?\b(continued|cont'd|fortsetzung|continuacion|suite)\b\)?/g;

const keyOf = (cells: Cell[]): string =>
  folded(filledCells(cells).join(' '))
    .replace(pageNumber, '')
    .replace(continued, '')
    .replace(/[\s-]+/g, ' ')
    .trim();

export function repeatFinder({ sample, start }: Grid): (cells: Cell[]) => 'repeatedHeader' | 'pageTitle' | undefined {
  const keysOf = (from: number, to: number): Set<string> =>
    new Set(
      sample.rows
        .slice(from, to)
        .filter((cells) => !isBlankRow(cells))
        .map(keyOf),
    );
  const [titles, header] = [keysOf(0, start.index), keysOf(start.index, start.index + start.height)];
  return (cells) => {
    const key = keyOf(cells);
    if (header.has(key)) return 'repeatedHeader';
    return titles.has(key) || (key === '' && /\d/.test(cells.join())) ? 'pageTitle' : undefined;
  };
}
