import type { Picture } from '../_shared/pictures';

/** Changes the picture in place. Brightness and contrast run from -100 to 100. */
export function adjust({ pixels }: Picture, brightness: number, contrast: number, tint: number[] | undefined): void {
  const slope = ((100 + contrast) / 100) ** 2;
  const curve = Uint8ClampedArray.from(
    { length: 256 },
    (_, value) => (value - 127.5) * slope + 127.5 + brightness * 2.55,
  );
  for (let at = 0; at < pixels.length; at += 4) {
    const grey = Math.round(0.299 * (pixels[at] ?? 0) + 0.587 * (pixels[at + 1] ?? 0) + 0.114 * (pixels[at + 2] ?? 0));
    for (let colour = 0; colour < 3; colour++) {
      const value = curve[tint ? grey : (pixels[at + colour] ?? 0)] ?? 0;
      // As a power, a tint colours the middle tones and leaves white white.
      const power = tint?.[colour] ?? 1;
      pixels[at + colour] = power === 1 ? value : Math.round(255 * (value / 255) ** power);
    }
  }
}

/** Each way to dither passes shares of a dot's error to its neighbours: [to the right, down, share]. */
// prettier-ignore
export const ditherings = {
  'Floyd-Steinberg': [[1, 0, 7 / 16], [-1, 1, 3 / 16], [0, 1, 5 / 16], [1, 1, 1 / 16]],
  Atkinson: [[1, 0, 1 / 8], [2, 0, 1 / 8], [-1, 1, 1 / 8], [0, 1, 1 / 8], [1, 1, 1 / 8], [0, 2, 1 / 8]],
  Threshold: [],
} satisfies Record<string, [number, number, number][]>;

/** Turns a grey picture into black and white dots, in place. */
export function dither({ pixels, width, height }: Picture, method: keyof typeof ditherings): void {
  // This row and the two below, with room for what falls off the sides.
  const stride = width + 4;
  const errors = new Float32Array(stride * 3);
  const shares = ditherings[method].map(([right, down, share]) => ({ offset: down * stride + right + 2, share }));
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = (y * width + x) * 4;
      const wanted = (pixels[at] ?? 0) + (errors[x + 2] ?? 0);
      const dot = wanted < 128 ? 0 : 255;
      pixels[at] = pixels[at + 1] = pixels[at + 2] = dot;
      for (const { offset, share } of shares) errors[x + offset] = (errors[x + offset] ?? 0) + (wanted - dot) * share;
    }
    errors.copyWithin(0, stride).fill(0, stride * 2);
  }
}
