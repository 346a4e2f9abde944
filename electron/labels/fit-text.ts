import type { Size } from '../common/label-stock';
import { widthOf, type Face } from './font';

/** Sizes are in millimetres. */
export interface Row {
  text: string;
  face: Face;
  size: number;
}

export interface FittedText {
  rows: Row[];
  height: number;
  /** Some of the text is left off, and an ellipsis says so. */
  cut: boolean;
}

export const point = 25.4 / 72;
/** The height of a row, and the depth of its baseline, as multiples of its size. There is room for accents. */
export const leading = 1.2;
export const baseline = 0.95;

const smallest = 5 * point;
const comfortable = 8 * point;

type Breaks = 'nowhere' | 'atSpaces' | 'anywhere';

/**
 * Tries, in this order: each line on one row, a little smaller; breaks at spaces, down to the smallest size; breaks
 * inside words. Only then is text cut off.
 */
export function fitText(lines: Row[], box: Size): FittedText {
  for (const breaks of ['nowhere', 'atSpaces', 'anywhere'] as const) {
    const least = ({ size }: Row): number => Math.min(size, breaks === 'nowhere' ? comfortable : smallest);
    // Lines that were given one size keep one size.
    const most = new Map<number, number>();
    for (const line of lines)
      most.set(line.size, Math.min(most.get(line.size) ?? Infinity, widest(line, breaks, box.width)));
    for (let scale = 1; ; scale *= 0.95) {
      const rows = lines.flatMap((line) => {
        const size = Math.max(least(line), Math.min(line.size * scale, most.get(line.size) ?? Infinity));
        return wrap({ ...line, size }, breaks, box.width);
      });
      const fits = rows.every((row) => lengthOf(row) <= box.width + 1e-6) && heightOf(rows) <= box.height;
      if (fits) return { rows, height: heightOf(rows), cut: false };
      if (lines.some((line) => line.size * scale > least(line))) continue;
      if (breaks === 'anywhere') return cutOff(rows, box);
      break;
    }
  }
  return { rows: [], height: 0, cut: true };
}

export function lengthOf({ text, face, size }: Row): number {
  return widthOf(text, face) * size;
}

const heightOf = (rows: Row[]): number => rows.reduce((sum, { size }) => sum + size * leading, 0);

/** The greatest size at which the parts that must stay whole fit the width. */
function widest({ text, face }: Row, breaks: Breaks, width: number): number {
  if (breaks === 'anywhere') return Infinity;
  const parts = breaks === 'nowhere' ? [text] : text.split(' ');
  return width / parts.reduce((most, part) => Math.max(most, widthOf(part, face)), 0);
}

function wrap(line: Row, breaks: Breaks, width: number): Row[] {
  const fits = (text: string): boolean => lengthOf({ ...line, text }) <= width + 1e-6;
  if (breaks === 'nowhere' || fits(line.text)) return [line];
  const texts: string[] = [];
  let row = '';
  for (const word of line.text.split(/(?<= )/)) {
    const parts = breaks === 'anywhere' && !fits(word.trimEnd()) ? word.split(/(?=\P{M})/u) : [word];
    for (const part of parts) {
      if (row.trim() !== '' && !fits((row + part).trimEnd())) {
        texts.push(row.trimEnd());
        row = '';
      }
      row += part;
    }
  }
  return [...texts, row.trimEnd()].map((text) => ({ ...line, text }));
}

function cutOff(all: Row[], box: Size): FittedText {
  const rows: Row[] = [];
  for (const row of all) {
    if (heightOf([...rows, row]) > box.height || lengthOf(row) > box.width + 1e-6) break;
    rows.push(row);
  }
  const last = rows.pop();
  if (last) {
    const letters = Array.from(last.text);
    const ended = (): Row => ({ ...last, text: `${letters.join('')}…` });
    while (letters.length > 0 && lengthOf(ended()) > box.width) letters.pop();
    rows.push(ended());
  }
  return { rows, height: heightOf(rows), cut: true };
}
