import type { Box } from '../common/label-stock';
import type { Code, LabelContent, StoredImage } from '../common/label-content';
import { t } from '../common/messages';
import { patternOf, scannedText, symbologies } from './codes';
import { baseline, fitText, leading, lengthOf, point, type FittedText, type Row } from './fit-text';
import { drawable, faceOf } from './font';
import { grown, inDots, type Mark } from './marks';

export interface LaidOut {
  marks: Mark[];
  /** The characters that are drawn as boxes. */
  missing: Set<string>;
  cut: boolean;
  /** The code is finer than ordinary scanners read well. */
  fine: boolean;
}

/** In millimetres. */
const gap = 1;
const widestBar = 0.51;
const tallestBars = 32;
/** A quiet zone may take the label's margin, except for this much. */
const quietMargin = 0.5;
/** More than any label can show, and a bound on the work of fitting. */
const longestText = 20_000;

/**
 * Lays a label out in `area`, which is in millimetres. Only the size of a code's modules depends on `dpi`, so text that
 * fits on one printer fits on all. Throws a message for an operator where the code cannot be drawn.
 */
export function layOut(label: LabelContent, area: Box, dpi: number): LaidOut {
  const { code, image } = label;
  const result: LaidOut = { marks: [], missing: new Set(), cut: false, fine: false };
  const shortSide = Math.min(area.width, area.height);
  const lines = linesOf(label, Math.min(24 * point, Math.max(9 * point, shortSide / 6)), result);
  const margin = Math.min(2, shortSide / 12);
  const outer = grown(area, -Math.min(quietMargin, margin));
  let rest = grown(area, -margin);
  let centred = false;

  if (code && symbologies[code.type].square) {
    const [box, beside] = lines.length > 0 || image ? splitOff(outer, 1) : [outer, outer];
    drawCode(code, box, dpi, result);
    centred = beside.y > outer.y;
    const [x, y] = [Math.max(rest.x, beside.x), Math.max(rest.y, beside.y)];
    rest = { x, y, width: rest.x + rest.width - x, height: rest.y + rest.height - y };
  } else if (code) {
    const share = image ? 0.5 : 0.62;
    const below = image ? rest.height * share : fitText(lines, { ...rest, height: rest.height * share - gap }).height;
    const height = Math.min(tallestBars, rest.height - (below > 0 ? below + gap : 0));
    const top = rest.y + Math.max(0, rest.height - height - (below > 0 ? below + gap : 0)) / 2;
    drawCode(code, { ...outer, y: top, height }, dpi, result);
    // A hair more than was measured, so that rounding cannot make the same text too high.
    rest = { ...rest, y: top + height + gap, height: below + 1e-6 };
    centred = true;
  }

  if (image) {
    const [box, beside] = lines.length > 0 ? splitOff(rest, image.width / image.height, gap) : [rest, rest];
    result.marks.push(imageMark(image, box, dpi));
    [centred, rest] = [beside.y > rest.y, beside];
  }
  if (lines.length > 0) {
    const text = fitText(lines, rest);
    result.cut ||= text.cut;
    result.marks.push(...textMarks(text, rest, centred, dpi));
  }
  return result;
}

function linesOf({ lines, code }: LabelContent, usualSize: number, result: LaidOut): Row[] {
  const text = code ? scannedText(code) : '';
  const hasCaption =
    code && (code.caption ?? !(symbologies[code.type].square || lines.some((one) => one.text === text)));
  let room = longestText;
  const rows = [...(hasCaption ? [{ text }] : []), ...lines].flatMap(({ text: whole, bold, size }) => {
    const face = faceOf(bold);
    const kept = whole.slice(0, Math.max(0, room));
    result.cut ||= (room -= whole.length) < 0;
    return kept.split(/\r\n|[\n\r\u2028\u2029]/).map((part) => ({
      text: drawable(part, face, result.missing).trimEnd(),
      face,
      size: size ? size * point : usualSize,
    }));
  });
  while (rows.at(-1)?.text === '') rows.pop();
  return rows;
}

/** A part of about this shape, and what is left: beside it where the box is wide, else below it. */
function splitOff(box: Box, aspect: number, between = 0): [part: Box, rest: Box] {
  if (box.width >= box.height * 1.25 * Math.max(1, aspect / 2)) {
    const width = Math.min(box.height * aspect, box.width / 2);
    return [
      { ...box, width },
      { ...box, x: box.x + width + between, width: box.width - width - between },
    ];
  }
  const height = Math.min(box.width / aspect, box.height * 0.65);
  return [
    { ...box, height },
    { ...box, y: box.y + height + between, height: box.height - height - between },
  ];
}

/** As large as whole dots allow, with its quiet zone inside `box`. */
function drawCode(code: Code, box: Box, dpi: number, result: LaidOut): void {
  const { square, quiet, narrowest, name } = symbologies[code.type];
  const { columns, rows, runs } = patternOf(code);
  const room = wholeDots(box, dpi);
  const across = room.width / (columns + 2 * quiet);
  const module = Math.floor(Math.min(across, square ? room.height / (rows + 2 * quiet) : inDots(widestBar, dpi)));
  if (module < 1 || room.height < 1) {
    const needed = Math.ceil(((columns + 2 * quiet + 1) * 25.4) / dpi);
    throw new Error(
      t('This {code} needs at least {needed} mm at {dpi} DPI. Use a larger label or a shorter text.', {
        code: name,
        needed,
        dpi,
      }),
    );
  }
  const height = square ? module : room.height;
  const x = room.x + Math.floor((room.width - columns * module) / 2);
  const y = room.y + Math.floor((room.height - rows * height) / 2);
  result.fine = module < inDots(narrowest, dpi);
  result.marks.push({
    kind: 'boxes',
    boxes: runs.map(({ row, column, length }) => ({
      x: x + column * module,
      y: y + row * height,
      width: length * module,
      height,
    })),
  });
}

/** The same size wherever it lies, so that every label of a sheet gets the same modules. */
function wholeDots({ x, y, width, height }: Box, dpi: number): Box {
  const dots = (millimetres: number): number => inDots(millimetres, dpi);
  const side = (millimetres: number): number => Math.floor(dots(millimetres) + 1e-6);
  return { x: Math.round(dots(x)), y: Math.round(dots(y)), width: side(width), height: side(height) };
}

function imageMark(image: StoredImage, box: Box, dpi: number): Mark {
  const room = wholeDots(box, dpi);
  const scale = Math.min(room.width / image.width, room.height / image.height);
  const [width, height] = [Math.round(image.width * scale), Math.round(image.height * scale)];
  if (width < 1 || height < 1) throw new Error(t('There is no room for the image. Use a larger label.'));
  const [x, y] = [room.x + Math.floor((room.width - width) / 2), room.y + Math.floor((room.height - height) / 2)];
  return { kind: 'image', image, box: { x, y, width, height } };
}

function textMarks({ rows, height }: FittedText, box: Box, centred: boolean, dpi: number): Mark[] {
  const dots = (millimetres: number): number => inDots(millimetres, dpi);
  const room = { x: dots(box.x), width: dots(box.width), centred };
  let top = box.y + (box.height - height) / 2;
  return rows.flatMap((row) => {
    const y = dots(top + row.size * baseline);
    const x = dots(box.x + (centred ? (box.width - lengthOf(row)) / 2 : 0));
    top += row.size * leading;
    return row.text === '' ? [] : { kind: 'text', ...row, size: dots(row.size), x, y, room };
  });
}
