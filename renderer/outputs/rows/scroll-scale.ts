/** Browsers cut an element off at 17 to 33 million device pixels, which a zoomed screen reaches several times sooner. */
export const tallestElement = 3_000_000;

/** Near both ends a pixel stays a pixel, so that the wheel arrives there without a jump. */
const margin = 50_000;

/** Maps a position in a range of `from` pixels to one in a range of `to`. Swapping the two gives the inverse. */
export function rescale(position: number, from: number, to: number): number {
  if (from === to || position <= margin) return position;
  if (position >= from - margin) return to - (from - position);
  return margin + ((position - margin) * (to - 2 * margin)) / (from - 2 * margin);
}
