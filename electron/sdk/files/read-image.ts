import { readFile } from 'node:fs/promises';
import { fileError, readError, readStart } from '../../system/file-start';
import { maxImageBytes, maxImagePixels } from '../../system/read-limits';

export interface ImageSource {
  bytes: Uint8Array;
  /** Going by the content and not by the name: `jpg`, `png`, `webp`, `gif`, `bmp`, `tiff`, `svg` and so on. */
  format: string;
  /** In pixels as they are stored, before any EXIF rotation. */
  width: number;
  height: number;
}

/** An image's bytes, once its header shows that it is an image and small enough to decode. */
export async function readImage(path: string): Promise<ImageSource> {
  const { size } = await readStart(path);
  if (size === 0) throw fileError(path, 'is empty.');
  if (size > maxImageBytes) throw fileError(path, `is too large: the limit is ${maxImageBytes / 1024 ** 2} MB.`);
  const bytes = await readFile(path).catch((thrown: unknown) => Promise.reject(readError(path, thrown)));
  const { type: format, width, height } = await headerOf(bytes);
  if (!format || !width || !height) throw fileError(path, 'is not an image, or is damaged.');
  if (width * height > maxImagePixels)
    throw fileError(path, `has ${width} × ${height} pixels, and the limit is ${maxImagePixels / 1e6} million.`);
  return { bytes, format, width, height };
}

async function headerOf(bytes: Uint8Array): Promise<{ type?: string; width?: number; height?: number }> {
  const { imageMeta } = await import('image-meta');
  try {
    return imageMeta(bytes);
  } catch {
    return {};
  }
}
