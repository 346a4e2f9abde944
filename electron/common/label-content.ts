import type { Size } from './label-stock';

export const codeTypes = ['qr', 'datamatrix', 'code128', 'code39', 'ean13', 'gs1-128'] as const;
export const mostLabels = 10_000;
export const roleLength = 60;
export const dpiRange = { min: 100, max: 1200 };
/** In millimetres. */
export const offsetRange = { min: -10, max: 10 };

export interface Code {
  type: (typeof codeTypes)[number];
  text: string;
  caption?: boolean;
}

export interface Line {
  text: string;
  bold?: boolean;
  /** In points. */
  size?: number;
}

/** An opaque PNG in the run's folder, and its size in pixels. */
export interface StoredImage extends Size {
  file: string;
}

/** What a label says. It is stored like this, and laid out anew for each printer's dots. */
export interface LabelContent<Image = StoredImage> {
  lines: Line[];
  code?: Code;
  image?: Image;
}

/** One page as an SVG, and the words on it. */
export interface PagePreview {
  svg: string;
  text: string;
}

/** One output on its way to a printer. No printer says whether it printed, so the best that is known is "sent". */
export interface PrintJob {
  runId: string;
  output: number;
  /** `held` is for a result that would have printed by itself, but has warnings. */
  state: 'sending' | 'sent' | 'failed' | 'held';
  message: string;
  /** What is doubtful on this printer, beyond the run's own warnings. */
  warnings: string[];
  /** The run, named for whoever has scanned the next thing meanwhile. Only for a job that nobody asked for. */
  automatic?: { toolTitle: string; startedAt: number };
}
