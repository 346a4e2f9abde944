/** A width and a height in millimetres. */
export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  x: number;
  y: number;
}

/** Where the labels lie on a page, in millimetres. A roll is a page of one label. */
export interface Stock extends Size {
  sheet?: { page: Size; columns: number; rows: number; left: number; top: number; gapX: number; gapY: number };
}

export const papers = { a4: { width: 210, height: 297 }, letter: { width: 215.9, height: 279.4 } };

/** A sheet whose labels lie in the middle of the page, as those of most makers do. */
export function centredSheet(
  size: Size,
  page: Size,
  columns: number,
  rows: number,
  gapX = 0,
  gapY = 0,
): Required<Stock> {
  const left = (page.width - columns * size.width - (columns - 1) * gapX) / 2;
  const top = (page.height - rows * size.height - (rows - 1) * gapY) / 2;
  return { width: size.width, height: size.height, sheet: { page, columns, rows, left, top, gapX, gapY } };
}

export const namedSheets = {
  'avery-5160': centredSheet({ width: 66.675, height: 25.4 }, papers.letter, 3, 10, 3.175),
  'avery-5161': centredSheet({ width: 101.6, height: 25.4 }, papers.letter, 2, 10, 4.7625),
  'avery-5163': centredSheet({ width: 101.6, height: 50.8 }, papers.letter, 2, 5, 4.7625),
  'avery-5164': centredSheet({ width: 101.6, height: 84.667 }, papers.letter, 2, 3, 4.7625),
  'avery-5167': centredSheet({ width: 44.45, height: 12.7 }, papers.letter, 4, 20, 7.9375),
  'avery-l7160': centredSheet({ width: 63.5, height: 38.1 }, papers.a4, 3, 7, 2.54),
  'avery-l7163': centredSheet({ width: 99.06, height: 38.1 }, papers.a4, 2, 7, 2.54),
  'avery-l7165': centredSheet({ width: 99.06, height: 67.73 }, papers.a4, 2, 4, 2.54),
  'avery-l7651': centredSheet({ width: 38.1, height: 21.17 }, papers.a4, 5, 13, 2.54),
};

export type SheetName = keyof typeof namedSheets;

/** The least and the greatest side of a label or a page, in millimetres. */
export const sideRange = { min: 5, max: 1000 };

export function pageOf(stock: Stock): Size {
  return stock.sheet?.page ?? { width: stock.width, height: stock.height };
}

export function labelsPerPage({ sheet }: Stock): number {
  return sheet ? sheet.columns * sheet.rows : 1;
}

/** `start` is the position of the first label on the first page, from 1. */
export function pageCount(stock: Stock, count: number, start: number): number {
  return Math.ceil((count + start - 1) / labelsPerPage(stock));
}

/** Positions count from 0, along each row and then down. */
export function boxAt({ width, height, sheet }: Stock, position: number): Box {
  if (!sheet) return { x: 0, y: 0, width, height };
  const x = sheet.left + (position % sheet.columns) * (width + sheet.gapX);
  return { x, y: sheet.top + Math.floor(position / sheet.columns) * (height + sheet.gapY), width, height };
}
