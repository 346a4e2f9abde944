import type { PathCommand } from 'fontkit';
import type { Box } from '../common/label-stock';
import { outlineOf } from './font';
import { greysOf } from './images';
import { overlap, type Mark } from './marks';

/** A part of a page, with one bit for each dot: 1 is black, and the highest bit of a byte is its leftmost dot. */
export interface Bitmap extends Box {
  bytesPerRow: number;
  bytes: Uint8Array;
}

type Edge = [x1: number, y1: number, x2: number, y2: number];

/** An ordered dither, since a thermal head has no greys and a pale logo must not vanish. */
const thresholds = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5].map((step) => step * 15 + 15);
const curveSteps = 6;

/** What `marks` put inside `area`, which is in whole dots. */
export function bitmapOf(marks: Mark[], area: Box, folder: string): Bitmap {
  const bytesPerRow = Math.ceil(area.width / 8);
  const bytes = new Uint8Array(bytesPerRow * area.height);

  function fill(box: Box): void {
    const { x, y, width, height } = overlap(box, area);
    for (let row = y - area.y; row < y - area.y + height; row++) {
      for (let column = x - area.x; column < x - area.x + width; column++) {
        const at = row * bytesPerRow + (column >> 3);
        bytes[at] = (bytes[at] ?? 0) | (0x80 >> (column & 7));
      }
    }
  }

  for (const mark of marks) {
    if (mark.kind === 'boxes') mark.boxes.forEach(fill);
    else if (mark.kind === 'text')
      fillOutline(edgesOf(outlineOf(mark.text, mark.face, mark.size, mark.x, mark.y)), fill);
    else {
      const { box } = mark;
      greysOf(mark.image, folder, box).forEach((grey, at) => {
        const [x, y] = [at % box.width, Math.floor(at / box.width)];
        if (grey < (thresholds[(y % 4) * 4 + (x % 4)] ?? 0)) fill({ x: box.x + x, y: box.y + y, width: 1, height: 1 });
      });
    }
  }
  return { ...area, bytesPerRow, bytes };
}

/** The whole dots that hold a mark. */
export function boundsOf(mark: Mark): Box {
  if (mark.kind === 'image') return mark.box;
  const edges: Edge[] =
    mark.kind === 'boxes'
      ? mark.boxes.map(({ x, y, width, height }) => [x, y, x + width, y + height])
      : edgesOf(outlineOf(mark.text, mark.face, mark.size, mark.x, mark.y));
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x1, y1, x2, y2] of edges) {
    [left, right] = [Math.min(left, x1, x2), Math.max(right, x1, x2)];
    [top, bottom] = [Math.min(top, y1, y2), Math.max(bottom, y1, y2)];
  }
  if (edges.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  const [x, y] = [Math.floor(left), Math.floor(top)];
  return { x, y, width: Math.ceil(right) - x, height: Math.ceil(bottom) - y };
}

/** As straight pieces. A TrueType font has only quadratic curves. */
function edgesOf(outline: PathCommand[]): Edge[] {
  const edges: Edge[] = [];
  let [startX, startY, x, y] = [0, 0, 0, 0];
  const lineTo = (toX: number, toY: number): void => {
    edges.push([x, y, toX, toY]);
    [x, y] = [toX, toY];
  };
  for (const { command, args } of outline) {
    const [x1 = 0, y1 = 0, x2 = 0, y2 = 0] = args;
    if (command === 'moveTo') [startX, startY, x, y] = [x1, y1, x1, y1];
    else if (command === 'lineTo') lineTo(x1, y1);
    else if (command === 'closePath') lineTo(startX, startY);
    else {
      const [x0, y0] = [x, y];
      for (let step = 1; step <= curveSteps; step++) {
        const [gone, left] = [step / curveSteps, 1 - step / curveSteps];
        const along = (from: number, pull: number, to: number): number =>
          left * left * from + 2 * left * gone * pull + gone * gone * to;
        lineTo(along(x0, x1, x2), along(y0, y1, y2));
      }
    }
  }
  return edges;
}

/** Fills the dots whose middles are inside, and at least one for each stroke, so that small letters keep theirs. */
function fillOutline(edges: Edge[], fill: (box: Box) => void): void {
  const rows = new Map<number, { x: number; direction: number }[]>();
  for (const [x1, y1, x2, y2] of edges) {
    for (let y = Math.round(Math.min(y1, y2)); y < Math.round(Math.max(y1, y2)); y++) {
      const crossings = rows.get(y) ?? [];
      crossings.push({ x: x1 + ((y + 0.5 - y1) * (x2 - x1)) / (y2 - y1), direction: Math.sign(y2 - y1) });
      rows.set(y, crossings);
    }
  }
  for (const [y, crossings] of rows) {
    let [winding, from] = [0, 0];
    for (const { x, direction } of crossings.sort((one, other) => one.x - other.x)) {
      if (winding === 0) from = x;
      winding += direction;
      if (winding !== 0) continue;
      const width = Math.round(x) - Math.round(from);
      fill({ x: width > 0 ? Math.round(from) : Math.floor((from + x) / 2), y, width: Math.max(1, width), height: 1 });
    }
  }
}
