import regularFile from '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?inline';
import boldFile from '@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf?inline';
import { create, type Font, type PathCommand } from 'fontkit';

export interface Face {
  name: string;
  bytes: Buffer;
  font: Font;
}

/** Off, so that a text is exactly as wide as its letters together, wherever it is drawn. */
export const plainSpacing = (): Record<string, boolean> => ({ kern: false, liga: false, clig: false });

/** Drawn in place of a letter that the font lacks. */
const placeholder = '□';
/** The font has Hebrew too, but lines are only laid out from left to right. */
const scripts = /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}\p{sc=Inherited}]/u;
const faces = new Map<boolean, Face>();

export function faceOf(bold = false): Face {
  let face = faces.get(bold);
  if (!face) {
    const address = bold ? boldFile : regularFile;
    const bytes = Buffer.from(address.slice(address.indexOf(',') + 1), 'base64');
    faces.set(bold, (face = { name: bold ? 'bold' : 'regular', bytes, font: create(bytes) as Font }));
  }
  return face;
}

/** One line as it can be drawn. Each character that cannot is added to `missing`, and becomes a box. */
export function drawable(text: string, { font }: Face, missing: Set<string>): string {
  const canDraw = (letter: string): boolean =>
    scripts.test(letter) && !/\p{C}/u.test(letter) && font.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0);
  // What has no shape of its own goes: soft hyphens, joiners, direction marks.
  const visible = text.replace(/\p{Default_Ignorable_Code_Point}/gu, '').replace(/[^\S\u00a0]/g, ' ');
  return visible.normalize().replace(/[^ -~]/gu, (letter) => {
    if (canDraw(letter)) return letter;
    // Drawings use these two alike for a diameter. Full-width letters and ligatures have plain forms.
    const plain = letter === '⌀' ? 'Ø' : /[\uff01-\uff5e\ufb00-\ufb06]/.test(letter) && letter.normalize('NFKC');
    if (plain) return plain;
    missing.add(letter);
    return placeholder;
  });
}

/** As a multiple of the text's size. */
export function widthOf(text: string, { font }: Face): number {
  let width = 0;
  for (const letter of text) width += font.glyphForCodePoint(letter.codePointAt(0) ?? 0).advanceWidth;
  return width / font.unitsPerEm;
}

/** The outlines of a text whose baseline starts at `x`, `y`, where y grows downwards. */
export function outlineOf(text: string, { font }: Face, size: number, x: number, y: number): PathCommand[] {
  const scale = size / font.unitsPerEm;
  const { glyphs, positions } = font.layout(text, plainSpacing());
  let pen = 0;
  return glyphs.flatMap(({ path }, at) => {
    const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[at] ?? {};
    const left = pen + xOffset;
    pen += xAdvance;
    return path.commands.map(({ command, args }) => ({
      command,
      args: args.map((value, axis) => (axis % 2 ? y - (value + yOffset) * scale : x + (value + left) * scale)),
    }));
  });
}
