/** Where one column ends and the next begins: somewhere from `from` up to `to`, and usually at `usual`. */
interface Gap {
  from: number;
  to: number;
  usual: number;
}

export interface Columns {
  /** The index of the line that they were taken from: the header, or else an early row. */
  line: number;
  /** The cells of a line; nothing if it does not keep to the columns. */
  split(line: string): string[] | undefined;
}

const searchedLines = 30;
const judgedLines = 200;

export const isRule = (line: string): boolean => /^[-=_─═+|:┼├┤ ]+$/.test(line) && /[-=_─═]{3}|--.+--/.test(line);
export const hasWideGap = (line: string): boolean => /\S {2,}\S/.test(line);
const isNumber = (cell: string): boolean => /^[-+($€£]?\d[\d.,:/-]*[)%]?$/.test(cell);

/** Finds the columns of text that is lined up with spaces, or drawn with bars and rules; nothing for prose or a list. */
export function findColumns(lines: string[]): Columns | undefined {
  const filled = lines.flatMap((line, index) => (line.trim() === '' || isRule(line) ? [] : index));
  const drawn = drawnColumns(lines, filled);
  if (drawn) return drawn;
  let best: { columns: Columns; score: number } | undefined;
  for (const [position, index] of filled.slice(0, searchedLines).entries()) {
    const body = filled.slice(position + 1, position + judgedLines).map((at) => lines[at] ?? '');
    const [header = '', next = ''] = lines.slice(index, index + 2);
    const isRuled = isRule(next) && /\S +\S/.test(next);
    const gaps = gapsOf(isRuled ? next : header, body, isRuled);
    const columns = { line: index, split: (line: string) => splitAt(gaps, line) };
    const isUnderText = position > 0 && filled[position - 1] === index - 1;
    if (gaps.length === 0 || !columns.split(header)) continue;
    if (!isRuled && !isTable(columns, header, body, isRule(next), isUnderText)) continue;
    // A table must not be found in the last few lines of something else.
    if (!isRuled && body.length * 4 < position) continue;
    const score = (isRuled ? 1e6 : 0) + gaps.length * 4 + 2 * Number(isRule(next)) + Number(next.trim() !== '');
    if (!best || score > best.score) best = { columns, score };
    if (isRuled) break;
  }
  return best?.columns;
}

/** `| Part | Qty |` with a rule beside it, as SAP and many databases print a list. */
function drawnColumns(lines: string[], filled: number[]): Columns | undefined {
  const cellsOf = (line: string): string[] =>
    line
      .trim()
      .replace(/^[|│]|[|│]$/g, '')
      .split(/[|│]/);
  const line = filled
    .slice(0, searchedLines)
    .find((index) => cellsOf(lines[index] ?? '').length > 1 && isRule(lines[index + 1] ?? ''));
  if (line === undefined || filled.filter((index) => /[|│]/.test(lines[index] ?? '')).length * 2 < filled.length - line)
    return undefined;
  return { line, split: (text) => (/[|│]/.test(text) ? cellsOf(text).map((cell) => cell.trim()) : undefined) };
}

/** The spaces in `template` that the rows below leave free as well. */
function gapsOf(template: string, body: string[], isRuled: boolean): Gap[] {
  const rows = body.filter(hasWideGap);
  const isFree = (line: string, at: number): boolean => (line[at] ?? ' ') === ' ';
  return [...template.matchAll(/(?<=\S) +(?=\S)/g)].slice(0, 500).flatMap(({ index: from, 0: { length } }) => {
    const crossings = Array.from({ length }, (_, at) => rows.filter((row) => !isFree(row, from + at)).length);
    const fewest = crossings.reduce((least, count) => Math.min(least, count));
    const clear = crossings.map((count) => (count === fewest ? ' ' : 'x')).join('');
    const [widest] = [...clear.matchAll(/ +/g)].sort((a, b) => b[0].length - a[0].length);
    const usual = from + (widest?.index ?? 0) + Math.floor((widest?.[0].length ?? 0) / 2);
    const gap = { from, to: from + length, usual };
    if (isRuled) return gap;
    if (length > 1) return fewest <= rows.length / 3 ? gap : [];
    // One space is as likely to stand inside a header, as in "Unit price". The rows must have a value under each word.
    const start = template.lastIndexOf(' ', from - 1) + 1;
    const end = `${template} `.indexOf(' ', from + 1);
    const apart = rows.filter((row) => {
      const [left, right] = [row.slice(start, from), row.slice(from + 1, end)];
      const isGap = isFree(row, from - 1) || isFree(row, from + 1) || isNumber(left.trim());
      return isFree(row, from) && left.trim() !== '' && right.trim() !== '' && isGap;
    });
    return fewest <= rows.length / 10 && apart.length > rows.length / 2 ? gap : [];
  });
}

function splitAt(gaps: Gap[], line: string): string[] | undefined {
  const cells: string[] = [];
  let start = 0;
  for (const gap of gaps) {
    const cut = cutIn(line, gap);
    if (cut === undefined) return undefined;
    cells.push(line.slice(start, cut).trim());
    start = cut;
  }
  return [...cells, line.slice(start).trim()];
}

/** A value may be longer than any before it, so the widest run of spaces in the gap counts, wherever it is. */
function cutIn(line: string, { from, to, usual }: Gap): number | undefined {
  const isFree = (at: number): boolean => (line[at] ?? ' ') === ' ';
  if (isFree(usual) && (isFree(usual - 1) || isFree(usual + 1))) return usual;
  for (let at = from; at < to; at++) if (isFree(at) && (isFree(at - 1) || isFree(at + 1))) return at;
  if (isFree(usual)) return usual;
  // A sentence has single spaces everywhere. One of them is a gap only right before the next column.
  for (let at = to - 1; at >= (hasWideGap(line) ? from : to - 1); at--) if (isFree(at)) return at;
  return undefined;
}

/** Without a rule to mark the columns, most lines must keep to them, in a way that is unlikely to be chance. */
function isTable({ split }: Columns, header: string, body: string[], hasRule: boolean, isUnderText: boolean): boolean {
  const lines = body.filter((line) => hasWideGap(line) && (split(line)?.filter(Boolean).length ?? 0) > 1);
  if (lines.length === 0 || lines.length < body.length * (hasRule ? 0.3 : 0.5)) return false;
  const rows = lines.map((line) => split(line) ?? []);
  const hasNumbers = rows[0]?.some(
    (_, at) => rows.filter((cells) => isNumber(cells[at] ?? '')).length > rows.length / 2,
  );
  if (hasRule) return true;
  const isProse = [header, ...lines].filter((line) => /\p{L}{2}[.!?:] {2}\p{L}/u.test(line)).length > lines.length / 2;
  const isPadded = [header, ...lines].some((line) => /\S {3,}\S/.test(line));
  if (isProse || (isUnderText && rows[0]?.length === 2 && (!hasNumbers || /\d/.test(header)))) return false;
  return !!hasNumbers || (isPadded && (lines.length > 1 || body.length === 1));
}
