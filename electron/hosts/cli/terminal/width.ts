const narrow = /^[\x20-\x7e\xa0-\xac\xae-\u02ff]*$/;

/** The terminal columns that one line takes. */
export function widthOf(text: string): number {
  if (narrow.test(text)) return text.length;
  return unicode().stringWidth(text);
}

export function cutToWidth(text: string, most: number): string {
  if (widthOf(text) <= most) return text;
  if (narrow.test(text)) return `${text.slice(0, Math.max(0, most - 1))}…`;
  let kept = '';
  let width = 0;
  for (const { segment } of unicode().graphemes.segment(text)) {
    if ((width += widthOf(segment)) >= most) break;
    kept += segment;
  }
  return `${kept}…`;
}

let loaded: { stringWidth: (text: string) => number; graphemes: Intl.Segmenter } | undefined;

/** Loaded late, because Intl takes many milliseconds to start. string-width stays at 7: 8 cannot load on Node 18. */
function unicode(): NonNullable<typeof loaded> {
  return (loaded ??= {
    stringWidth: (require('string-width') as typeof import('string-width')).default,
    graphemes: new Intl.Segmenter(),
  });
}
