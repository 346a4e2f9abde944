import type { Box, Size } from '../common/label-stock';
import type { StoredImage } from '../common/label-content';
import type { Face } from './font';

/** `x` and `y` are where its baseline starts. `room` is the stretch that it has to stay within. */
export interface TextMark {
  kind: 'text';
  text: string;
  face: Face;
  size: number;
  x: number;
  y: number;
  room: { x: number; width: number; centred: boolean };
}

/** What is drawn on a page, in printer dots from its top left corner. Boxes and images are on whole dots. */
export type Mark = TextMark | { kind: 'boxes'; boxes: Box[] } | { kind: 'image'; image: StoredImage; box: Box };

/** What the PDF, the preview and ZPL are all written from, so that they cannot disagree. */
export interface Drawing {
  /** In millimetres. */
  page: Size;
  dpi: number;
  pages: Iterable<Mark[]>;
  /** The run's folder, where the images are. */
  folder: string;
}

export function inDots(millimetres: number, dpi: number): number {
  return (millimetres * dpi) / 25.4;
}

export function grown({ x, y, width, height }: Box, by: number): Box {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function overlap(one: Box, other: Box): Box {
  const [x, y] = [Math.max(one.x, other.x), Math.max(one.y, other.y)];
  const width = Math.min(one.x + one.width, other.x + other.width) - x;
  return { x, y, width, height: Math.min(one.y + one.height, other.y + other.height) - y };
}
