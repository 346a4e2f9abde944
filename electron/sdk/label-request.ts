import { inspect, types } from 'node:util';
import { centredSheet, labelsPerPage, namedSheets, papers, sideRange } from '../common/label-stock';
import type { SheetName, Size, Stock } from '../common/label-stock';
import { codeTypes, dpiRange, mostLabels, roleLength, type LabelContent, type Line } from '../common/label-content';
import { t } from '../common/messages';
import type { Label, LabelLine, LabelOptions, LabelSheet, LabelStock } from './label-options';
import type { Titled } from './output-options';

export interface LabelsRequest extends Titled {
  kind: 'labels';
  labels: LabelContent<NonNullable<Label['image']>>[];
  stock: Stock;
  start: number;
  dpi: number;
  printer?: string;
  name?: string;
}

/** Checks what a script gave to `output.labels`, and copies it, since a script may reuse its objects. */
export function labelsRequest(labels: Iterable<Label>, options: LabelOptions): LabelsRequest {
  need(typeof labels === 'object' && Symbol.iterator in Object(labels), 'needs a list of labels');
  need(isObject(options), 'needs a stock, such as { stock: { width: 50, height: 25 } }');
  onlyKeys(options, ['stock', 'printer', 'start', 'dpi', 'name', 'title', 'print'], 'its options');
  const stock = stockOf(options.stock);
  const { start = 1, dpi = stock.sheet ? 300 : 203, printer } = options;
  const positions = labelsPerPage(stock);
  need(stock.sheet !== undefined || start === 1, 'takes a start only for a sheet');
  need(Number.isInteger(start) && start >= 1 && start <= positions, `needs a start from 1 to ${positions}`);
  need(Number.isInteger(dpi) && within(dpi, dpiRange), `needs a dpi from ${dpiRange.min} to ${dpiRange.max}`);
  const isRole = typeof printer === 'string' && printer.trim() !== '' && printer.length <= roleLength;
  need(printer === undefined || isRole, "needs its printer as the name of a role, such as 'labels'");

  const contents: LabelsRequest['labels'] = [];
  for (const label of labels) {
    if (contents.length === mostLabels)
      throw new RangeError(t('One result can have up to {limit, number} labels.', { limit: mostLabels }));
    contents.push(contentOf(label, `label ${contents.length + 1}`));
  }
  if (contents.length === 0) throw new RangeError(t('There are no labels to make.'));
  return { ...options, kind: 'labels', labels: contents, stock, start, dpi, printer: printer?.trim() };
}

function contentOf(label: Label, where: string): LabelsRequest['labels'][number] {
  need(isObject(label), `needs ${where} as { lines, code, image }`);
  onlyKeys(label, ['lines', 'code', 'image'], where);
  const { lines = [], code, image } = label;
  need(Array.isArray(lines), `needs the lines of ${where} as a list`);
  if (code !== undefined) {
    need(isObject(code) && codeTypes.includes(code.type), `needs a code type for ${where}: ${codeTypes.join(', ')}`);
    need(typeof code.text === 'string', `needs the code of ${where} as text`);
    onlyKeys(code, ['type', 'text', 'caption'], `the code of ${where}`);
  }
  need(image === undefined || isImage(image), `needs the image of ${where} as bytes, the text of an SVG, or { path }`);
  return { lines: lines.map((line) => lineOf(line, where)), code: code && { ...code }, image };
}

function lineOf(line: LabelLine, where: string): Line {
  if (typeof line === 'string' || Number.isFinite(line)) return { text: String(line) };
  const { text, bold, size } = Object(line) as Partial<Line>;
  need(typeof text === 'string', `has ${inspect(line)} among the lines of ${where}, which is not text`);
  onlyKeys(Object(line), ['text', 'bold', 'size'], `a line of ${where}`);
  need(size === undefined || within(size, { min: 3, max: 500 }), `needs a text size from 3 to 500 points in ${where}`);
  return { text, ...(bold && { bold: true }), size };
}

function stockOf(stock: LabelStock): Stock {
  if (typeof stock === 'string') {
    const names = Object.keys(namedSheets);
    need(names.includes(stock), `knows no sheet "${stock}". Give its measures, or one of: ${names.join(', ')}`);
    return namedSheets[stock as SheetName];
  }
  const sides = `a width and a height from ${sideRange.min} to ${sideRange.max} mm`;
  need(isSize(stock), `needs a stock: the name of a sheet, or ${sides}`);
  onlyKeys(stock, ['width', 'height', 'page', 'columns', 'rows', 'left', 'top', 'gapX', 'gapY'], 'its stock');
  if (Object.keys(stock).length === 2) return { width: stock.width, height: stock.height };

  const { page: paper, columns, rows, gapX = 0, gapY = 0, ...given } = stock as LabelSheet;
  const page = typeof paper === 'string' ? papers[paper] : paper;
  need(isSize(page), `needs the page of a sheet: 'a4', 'letter', or ${sides}`);
  const areCounts = [columns, rows].every((count) => Number.isInteger(count) && count >= 1);
  need(areCounts, 'needs the columns and rows of a sheet as whole numbers');
  const { sheet, ...size } = centredSheet(stock, { width: page.width, height: page.height }, columns, rows, gapX, gapY);
  const { left = sheet.left, top = sheet.top } = given;
  const areLengths = [gapX, gapY, given.left ?? 0, given.top ?? 0].every((mm) => within(mm, { min: 0, max: 1000 }));
  need(areLengths, 'needs the margins and gaps of a sheet as millimetres, 0 or more');
  // Centring leaves half of the spare room on each side. Makers round their measures, hence the tolerance.
  const fits = (margin: number, half: number): boolean => half > -0.25 && margin < 2 * half + 0.5;
  need(fits(left, sheet.left), `has ${columns} columns that do not fit a page ${page.width} mm wide`);
  need(fits(top, sheet.top), `has ${rows} rows that do not fit a page ${page.height} mm high`);
  return { ...size, sheet: { ...sheet, left: Math.max(0, left), top: Math.max(0, top) } };
}

/** A misspelt key would leave something off every label. */
function onlyKeys(value: object, known: string[], where: string): void {
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  need(unknown === undefined, `has "${unknown}" in ${where}, but knows only ${known.join(', ')}`);
}

function need(holds: boolean, message: string): asserts holds {
  if (!holds) throw new TypeError(`output.labels ${message}.`);
}

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value);
const within = (value: unknown, { min, max }: { min: number; max: number }): boolean =>
  typeof value === 'number' && value >= min && value <= max;
const isSize = (value: Size): boolean =>
  isObject(value) && within(value.width, sideRange) && within(value.height, sideRange);
const isImage = (value: unknown): boolean =>
  typeof value === 'string'
    ? value.includes('<svg')
    : ArrayBuffer.isView(value) ||
      types.isAnyArrayBuffer(value) ||
      value instanceof Blob ||
      typeof (Object(value) as { path?: unknown }).path === 'string';
