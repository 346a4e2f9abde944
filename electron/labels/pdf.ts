import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import PdfDocument from 'pdfkit';
import type { Write } from '../system/content-writer';
import { faceOf, plainSpacing } from './font';
import { grown, type Drawing, type Mark } from './marks';

/** In dots. A printer blackens every dot that a shape touches, so rounding must not take a bar past its last one. */
const inset = 0.02;

/** Text stays text, in an embedded font, and codes are shapes. */
export function writePdf({ page, dpi, pages, folder }: Drawing, write: Write): void {
  const document = new PdfDocument({
    autoFirstPage: false,
    // Without a font here, the library would load Helvetica from files that are not bundled.
    font: faceOf().bytes as unknown as string,
    info: { Creator: 'Toolcrib' },
  });
  for (const { name, bytes } of [faceOf(false), faceOf(true)]) document.registerFont(name, bytes);
  // Viewers otherwise shrink a page to the printer's margins, and choose the paper themselves.
  const preferences = document.ref({ PrintScaling: 'None', PickTrayByPDFSize: true, Duplex: 'Simplex' });
  (document as unknown as { _root: { data: Record<string, unknown> } })._root.data.ViewerPreferences = preferences;

  const images = new Map<string, string>();
  /** The library embeds an image once for each text that names it, but each time that it is given as bytes. */
  function addressOf(file: string): string {
    const address = images.get(file) ?? `data:image/png;base64,${readFileSync(join(folder, file), 'base64')}`;
    images.set(file, address);
    return address;
  }

  function draw(mark: Mark): void {
    if (mark.kind === 'image') {
      const { x, y, width, height } = mark.box;
      document.image(addressOf(mark.image.file), x, y, { width, height });
    } else if (mark.kind === 'text') {
      const options = { lineBreak: false, baseline: 'alphabetic', features: plainSpacing() as never } as const;
      document.font(mark.face.name, mark.size).text(mark.text, mark.x, mark.y, options);
    } else {
      const boxes = mark.boxes.map((box) => grown(box, -inset));
      const shapes = boxes.map(({ x, y, width, height }) => [x, y, width, height].map((n) => n.toFixed(2)).join(' '));
      document.addContent(`${shapes.join(' re\n')} re f`);
    }
  }
  let last: Uint8Array = new Uint8Array();
  const drain = (): void => {
    for (let piece = document.read(); piece !== null; piece = document.read()) write((last = piece as Uint8Array));
  };

  for (const marks of pages) {
    document.addPage({ size: [(page.width * 72) / 25.4, (page.height * 72) / 25.4], margin: 0 });
    // The library would round this factor to six places, which adds up to a part of a dot across a sheet.
    const scale = (72 / dpi).toFixed(10);
    document.addContent(`${scale} 0 0 ${scale} 0 0 cm`);
    marks.forEach(draw);
    drain();
  }
  document.end();
  drain();
  // The library finishes later if it is given an image that it has to decode, which `flattened` never makes.
  if (!Buffer.from(last.subarray(-8)).includes('%%EOF')) throw new Error('The PDF was left unfinished.');
}
