const narrow = /^[\x20-\x7e\xa0-\u02ff]*$/;
const wide =
  /^[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;
const unseen = /^[\p{Mn}\p{Me}\p{Cf}]/u;

/** The terminal columns that one line takes. */
export function widthOf(text: string): number {
  if (narrow.test(text)) return text.length;
  let width = 0;
  for (const character of text) width += unseen.test(character) ? 0 : wide.test(character) ? 2 : 1;
  return width;
}

export function cutToWidth(text: string, most: number): string {
  if (widthOf(text) <= most) return text;
  let kept = '';
  let width = 0;
  for (const character of text) {
    if ((width += widthOf(character)) >= most) break;
    kept += character;
  }
  return `${kept}…`;
}
