import type { Write } from '../system/content-writer';
import { bitmapOf, boundsOf, type Bitmap } from './bitmap';
import { widthOf } from './font';
import { inDots, overlap, type Drawing, type Mark, type TextMark } from './marks';

/**
 * What the scalable font of every ZPL printer has. It prints a blank for a letter that it lacks and tells nobody, so a
 * line with any other character is sent as dots. So is one with a backslash, which is an escape inside a field block.
 */
const inPrintersFont = /^[ -[\]-~À-Öà-öØ-Ýø-ýß°]*$/;
/** In dots. A printer takes a smaller size for this one. */
const smallestFont = 10;
/** The most bytes that one graphic field takes. */
const largestGraphic = 99_999;

/** One format for each label. Codes are sent as dots, so they are exactly those of the preview. */
export function writeZpl({ page, dpi, pages, folder }: Drawing, write: Write): void {
  const [width, height] = [Math.round(inDots(page.width, dpi)), Math.round(inDots(page.height, dpi))];
  let lastImage = { key: '', fields: '' };

  function fieldsOf(mark: Mark): string {
    const asDots = (): string => {
      const area = overlap(boundsOf(mark), { x: 0, y: 0, width, height });
      return area.width > 0 && area.height > 0 ? graphicFields(bitmapOf([mark], area, folder)) : '';
    };
    if (mark.kind === 'text') return textField(mark) ?? asDots();
    if (mark.kind === 'boxes') return asDots();
    const key = JSON.stringify(mark);
    if (key !== lastImage.key) lastImage = { key, fields: asDots() };
    return lastImage.fields;
  }

  for (const marks of pages) {
    // A printer keeps its origin and its character set from one job to the next.
    write(`^XA^CI28^LH0,0^PW${width}^LL${height}\n${marks.map(fieldsOf).join('')}^PQ1^XZ\n`);
  }
}

/** Undefined where the printer's font cannot be trusted with it. */
function textField({ text, face, size, y, room }: TextMark): string | undefined {
  if (!inPrintersFont.test(text)) return undefined;
  // The printer's font is condensed, but for its signs. It is narrowed further where a generous guess does not fit.
  let generous = 0;
  for (const letter of text) {
    const least = /[-+=<>%@~^]/.test(letter) ? 1 : /[\p{L}\d .,:;]/u.test(letter) ? 0.3 : 0.5;
    generous += Math.max(least, widthOf(letter, face));
  }
  const [left, width] = [Math.round(room.x), Math.floor(room.width)];
  const letterWidth = Math.floor(Math.min(size, width / generous));
  if (letterWidth < smallestFont) return undefined;
  const font = `^A0N,${Math.round(size)},${letterWidth}`;
  // In hexadecimal, ^ and ~ cannot start a command.
  const data = text.replace(/[^ -~]|[\^~_]/g, (letter) =>
    Buffer.from(letter).toString('hex').toUpperCase().replace(/../g, '_$&'),
  );
  return `^FT${left},${Math.round(y)}${font}${room.centred ? `^FB${width},1,0,C` : ''}^FH_^FD${data}^FS\n`;
}

function graphicFields({ x, y, height, bytes, bytesPerRow }: Bitmap): string {
  const band = Math.floor(largestGraphic / bytesPerRow);
  let fields = '';
  for (let top = 0; top < height; top += band) {
    const rows = Array.from({ length: Math.min(band, height - top) }, (_, at) =>
      Buffer.from(bytes.buffer, (top + at) * bytesPerRow, bytesPerRow)
        .toString('hex')
        .toUpperCase(),
    );
    // A colon repeats the row above, and a comma fills the rest of a row with white.
    const data = rows.map((row, at) => (row === rows[at - 1] ? ':' : row.replace(/(?:00)+$/, ','))).join('');
    const size = rows.length * bytesPerRow;
    fields += `^FO${x},${y + top}^GFA,${size},${size},${bytesPerRow},${data}^FS\n`;
  }
  return fields;
}
