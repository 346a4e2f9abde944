/** Where one column ends and the next begins: somewhere from `from` up to `to`, and usually at `usual`. */
interface Gap {
  from: number;
  to: number;
  usual: number;
}

export interface Columns {
  /** The index of the header, or else of an early row. */
  line: number;
  /** Whether that line could be a header. */
  named: boolean;
  /** Whether a rule or bars mark the columns, which leaves no doubt that they are meant. */
  marked: boolean;
  /** The cells of a line; nothing if it does not keep to the columns. */
  split(line: string): string[] | undefined;
}

const searchedLines = 30;
const judgedLines = 200;
const bar = /[|│]/;

export const isRule = (line: string): boolean => /^[-=_─═+|:┼├┤ ]+$/.test(line) && /[-=_─═]{3}|--.+--/.test(line);
export const hasWideGap = (line: string): boolean => /\S {2,}\S/.test(line);
const isNumber = (cell: string): boolean => /^[-+($€£]?\d[\d.,:/-]*[)%]?$/.test(cell);
/** A year can name a column, and so can "Shift 2". */
const hasOnlyNames = (line: string): boolean =>
  !line
    .trim()
    .split(/ {2,}/)
    .some((part) => part.split(' ').every(isNumber) && !/^(19|20)\d\d$/.test(part));

/** Finds the columns of text that is lined up with spaces, or drawn with bars and rules; nothing for prose or a list. */
export function findColumns(lines: string[]): Columns | undefined {
  const filled = lines.flatMap((line, index) => (line.trim() === '' || isRule(line) ? [] : index));
  const drawn = drawnColumns(lines, filled);
  if (drawn) return drawn;
  let best: { line: number; split: Columns['split']; score: number } | undefined;
  let top: number | undefined;
  for (const [position, index] of filled.slice(0, searchedLines).entries()) {
    const [template = '', next = ''] = lines.slice(index, index + 2);
    const below = filled.slice((top ?? position) + 1, position + judgedLines).filter((at) => at !== index);
    const body = below.map((at) => lines[at] ?? '');
    // A rule under numbers stands above their total, and says nothing of the other columns.
    const hasRule = isRule(next) && hasOnlyNames(template);
    const marked = hasRule && /\S +\S/.test(next);
    const gaps = gapsOf(marked ? next : template, body, marked);
    const split = (line: string): string[] | undefined => splitAt(gaps, line);
    if (gaps.length === 0 || !split(template)) continue;
    if (marked && gaps.length * 4 + 4 > (best?.score ?? 0)) return { line: index, named: true, marked, split };
    const isUnderText = position > 0 && filled[position - 1] === index - 1;
    if (!isTable(split, template, body, hasRule, isUnderText)) continue;
    // A table must not be found in the last few lines of something else.
    if (body.length * 4 < position && !hasRule) continue;
    top ??= position;
    const score = gaps.length * 4 + 2 * Number(hasRule) + Number(next.trim() !== '');
    if (!best || score > best.score) best = { line: index, split, score };
  }
  if (!best) return undefined;
  const { split } = best;
  const line = Math.min(best.line, filled.find((index) => split(lines[index] ?? '')?.every(Boolean)) ?? Infinity);
  const named =
    hasOnlyNames(lines[line] ?? '') && (isRule(lines[line + 1] ?? '') || !lines.slice(line).every(hasOnlyNames));
  return { line, named, marked: false, split };
}

/** `| Part | Qty |` with a rule beside it, as SAP and many databases print a list. */
function drawnColumns(lines: string[], filled: number[]): Columns | undefined {
  const barred = filled.filter((index) => bar.test(lines[index] ?? ''));
  // A title in a box has bars only at its ends.
  const [first, second] = barred.filter((index) => bar.test(lines[index]?.trim().slice(1, -1) ?? ''));
  const line = [first, second].find((index) => index !== undefined && isRule(lines[index + 1] ?? ''));
  if (line === undefined || barred.length * 2 < filled.length - line) return undefined;
  const header = lines[line]?.trim() ?? '';
  const isBoxed = bar.test(header.charAt(0)) && bar.test(header.slice(-1));
  if (line === second && !isBoxed) return undefined;
  const split = (text: string): string[] | undefined => {
    const inside = isBoxed ? text.replace(/^ *[|│]|[|│]$/g, '') : text;
    return bar.test(text) ? inside.split(bar).map((cell) => cell.trim()) : undefined;
  };
  return { line, named: true, marked: true, split };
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
function isTable(
  split: Columns['split'],
  header: string,
  body: string[],
  hasRule: boolean,
  isUnderText: boolean,
): boolean {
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
