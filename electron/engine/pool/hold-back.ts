/** Splits off the end of `text` that may be the start of a needle whose rest comes with the next chunk. */
export function holdBack(text: string, needles: readonly string[]): [ready: string, held: string] {
  let start = text.length;
  for (const needle of needles) {
    let at = text.indexOf(needle.charAt(0), Math.max(0, text.length - needle.length + 1));
    while (at !== -1 && !needle.startsWith(text.slice(at))) at = text.indexOf(needle.charAt(0), at + 1);
    if (at !== -1) start = Math.min(start, at);
  }
  return [text.slice(0, start), text.slice(start)];
}
