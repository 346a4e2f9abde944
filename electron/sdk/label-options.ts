import type { Bytes, Titled } from './output-options';

export interface LabelCode {
  type: 'qr' | 'datamatrix' | 'code128' | 'code39' | 'ean13' | 'gs1-128';
  /** For `gs1-128`, with each application identifier in brackets: `(01)09501101530003(10)A7`. */
  text: string;
  /** Prints the text too. By default bar codes do, unless one of the label's lines is that text. */
  caption?: boolean;
}

/** `size` is in points. Text is made smaller where it has to be. */
export type LabelLine = string | number | { text: string; bold?: boolean; size?: number };

/** Any of the three, alone or together. */
export interface Label {
  lines?: readonly LabelLine[];
  code?: LabelCode;
  /** PNG, JPEG, WebP, BMP or SVG; the last also as its text. */
  image?: string | Bytes | { path: string };
}

/** A label on a roll, in millimetres. Its width lies across the roll. */
export interface LabelRoll {
  width: number;
  height: number;
}

/** In millimetres. `width` and `height` are one label's. */
export interface LabelSheet extends LabelRoll {
  page: 'a4' | 'letter' | { width: number; height: number };
  columns: number;
  rows: number;
  /** From the page's edge to the first label. By default the labels are centred. */
  left?: number;
  top?: number;
  /** Between two columns, and between two rows; by default 0. */
  gapX?: number;
  gapY?: number;
}

export type LabelStock =
  | LabelRoll
  | LabelSheet
  | `avery-${'5160' | '5161' | '5163' | '5164' | '5167' | 'l7160' | 'l7163' | 'l7165' | 'l7651'}`;

export interface LabelOptions extends Titled {
  stock: LabelStock;
  /** A role such as `'labels'`, which each workstation maps to a printer. Without one, Print always asks. */
  printer?: string;
  /** The first free position on a used sheet, from 1, along each row and then down. */
  start?: number;
  /** The dots that the PDF's bars are fitted to: by default 203 for a roll, and 300 for a sheet. */
  dpi?: number;
  /** The PDF's file name. */
  name?: string;
}
