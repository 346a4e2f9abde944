import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Size } from '../common/label-stock';
import type { StoredImage } from '../common/label-content';

type Library = typeof import('@napi-rs/image');

/** In pixels: an A4 page at 200 DPI, or a shipping label at 400. */
const longestSide = 2400;

/** Native, and so loaded only for a label that has an image. */
const library = (): Library => require('@napi-rs/image') as Library;

/** An image the right way up and on white, as a PNG without transparency. Throws where it cannot be decoded. */
export function flattened(bytes: Buffer, isSvg: boolean): Size & { png: Buffer } {
  const { Transformer, ResizeFit } = library();
  const upright = (isSvg ? Transformer.fromSvg(bytes) : new Transformer(bytes).rotate()).pngSync();
  const whole = new Transformer(upright).metadataSync();
  const scale = Math.min(1, longestSide / Math.max(whole.width, whole.height));
  const [width, height] = [Math.ceil(whole.width * scale), Math.ceil(whole.height * scale)];
  const small = scale < 1 ? new Transformer(upright).resize({ width, height, fit: ResizeFit.Fill }).pngSync() : upright;
  const white = new Uint8Array(width * height * 4).fill(255);
  const pixels = Transformer.fromRgbaPixels(white, width, height).overlay(small, 0, 0).rawPixelsSync();
  // The library keeps the alpha channel of raw pixels. A portable pixmap has none.
  const colours = pixels.filter((_, at) => at % 4 < 3);
  const pixmap = Buffer.concat([Buffer.from(`P6 ${width} ${height} 255\n`), colours]);
  return { width, height, png: new Transformer(pixmap).pngSync() };
}

/** More runs of text than this are not checked one by one, and count as doubtful. */
const mostRuns = 20;

/** The library leaves out text whose font the computer lacks, and says nothing. Such text changes no pixel. */
export function mayLoseText(svg: Buffer): boolean {
  const source = svg.toString();
  const runs = [...source.matchAll(/<((?:\w+:)?text)[\s>][^]*?<\/\1>/g)].flatMap((element) =>
    [...element[0].matchAll(/(?<=<!\[CDATA\[)[^]*?(?=\]\]>)|(?<=>)[^<]+/g)]
      .filter(([run]) => run.trim() !== '')
      .map(({ 0: run, index }) => ({ from: element.index + index, to: element.index + index + run.length })),
  );
  if (runs.length === 0 || runs.length > mostRuns) return runs.length > 0;
  const pixelsOf = (text: string): Buffer => library().Transformer.fromSvg(text).rawPixelsSync();
  const whole = pixelsOf(source);
  return runs.some(({ from, to }) => whole.equals(pixelsOf(source.slice(0, from) + source.slice(to))));
}

/** One byte for each pixel, from 0 for black to 255 for white. */
export function greysOf({ file }: StoredImage, folder: string, { width, height }: Size): Uint8Array {
  const { Transformer, ResizeFit } = library();
  const image = new Transformer(readFileSync(join(folder, file)));
  return image.resize({ width, height, fit: ResizeFit.Fill }).grayscale().rawPixelsSync();
}
