import { readFile } from 'node:fs/promises';
import { t } from '../../common/messages';
import { emptyFile, fileError, readError, readStart, tooLarge } from '../../system/file-start';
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
  if (size === 0) throw emptyFile(path);
  if (size > maxImageBytes) throw tooLarge(path, maxImageBytes);
  const bytes = await readFile(path).catch((thrown: unknown) => Promise.reject(readError(path, thrown)));
  const { type: format, width, height } = await headerOf(bytes);
  if (!format || !width || !height)
    throw fileError(path, (file) => t('"{file}" is not an image, or is damaged.', { file }));
  if (width * height > maxImagePixels)
    throw fileError(path, (file) =>
      t('"{file}" has {width} × {height} pixels, and the limit is {millions} million.', {
        file,
        width,
        height,
        millions: maxImagePixels / 1e6,
      }),
    );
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
