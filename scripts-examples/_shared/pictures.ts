import { basename } from 'node:path';
import type { Transformer } from '@napi-rs/image';
import { field } from 'toolcrib';
import { readImage } from 'toolcrib/files';

export const pictureFile = field.file({ accept: ['.png', '.jpg', '.jpeg', '.webp', '.bmp', '.tif', '.tiff'] });

/** Four bytes a pixel: red, green, blue, and an alpha that is always opaque. */
export interface Picture {
  pixels: Uint8Array;
  width: number;
  height: number;
}

/** Opens an image the right way up, with whatever was transparent on white. */
export async function openPicture(path: string): Promise<Picture> {
  const { bytes, format } = await readImage(path);
  const { Transformer } = await import('@napi-rs/image');
  const image = new Transformer(bytes).rotate();
  try {
    const { width, height, colorType } = await image.metadata(true);
    return { pixels: onWhite(await image.rawPixels(), colorType, width * height), width, height };
  } catch (cause) {
    const kind = format.toUpperCase();
    throw new Error(`"${basename(path)}" is damaged, or a kind of ${kind} that cannot be read. Save it as PNG.`, {
      cause,
    });
  }
}

export async function transformerOf({ pixels, width, height }: Picture): Promise<Transformer> {
  return (await import('@napi-rs/image')).Transformer.fromRgbaPixels(pixels, width, height);
}

export async function resize(picture: Picture, width: number, height: number, blur = 0): Promise<Picture> {
  const { ResizeFit } = await import('@napi-rs/image');
  const image = (await transformerOf(picture)).fastResize({ width, height, fit: ResizeFit.Fill });
  const resized = { pixels: await image.rawPixels(), width, height };
  return blur > 0 ? { ...resized, pixels: await (await transformerOf(resized)).blur(blur).rawPixels() } : resized;
}

/** A JPEG whose longer side has at most `side` pixels. */
export async function smallJpeg(picture: Picture, side: number): Promise<Buffer> {
  const scale = Math.min(1, side / Math.max(picture.width, picture.height));
  const small = await resize(picture, Math.ceil(picture.width * scale), Math.ceil(picture.height * scale));
  return (await transformerOf(small)).jpeg(88);
}

/** The decoder's colour types are grey, grey with alpha, RGB and RGBA in 8 bits, then in 16, then two in floats. */
function onWhite(raw: Buffer, colorType: number, count: number): Uint8Array {
  const channels = colorType < 8 ? (colorType % 4) + 1 : colorType - 5;
  const sample = (at: number): number =>
    colorType < 4 ? (raw[at] ?? 0) : colorType < 8 ? raw.readUInt16LE(at * 2) / 257 : raw.readFloatLE(at * 4) * 255;
  const pixels = new Uint8ClampedArray(count * 4).fill(255);
  for (let pixel = 0; pixel < count; pixel++) {
    const first = pixel * channels;
    const alpha = channels % 2 === 0 ? sample(first + channels - 1) / 255 : 1;
    for (let colour = 0; colour < 3; colour++)
      pixels[pixel * 4 + colour] = sample(channels < 3 ? first : first + colour) * alpha + 255 * (1 - alpha);
  }
  return new Uint8Array(pixels.buffer);
}
