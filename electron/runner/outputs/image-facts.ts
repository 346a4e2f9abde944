import { imageMeta } from 'image-meta';
import type { ImageSize } from '../../common/outputs';

const signatures: Record<string, RegExp> = {
  png: /^\x89PNG\r\n/,
  jpg: /^\xff\xd8\xff/,
  gif: /^GIF8[79]a/,
  webp: /^RIFF.{4}WEBP/s,
  avif: /^.{4}ftypavi[fs]/s,
  // Text can start with "BM", but has no zero byte in the size of a header.
  bmp: /^BM.{13}\p{Cc}{3}/su,
};

/** The extension for these bytes, if they are an image that a browser shows. */
export function imageExtension(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 4096);
  const raster = Object.keys(signatures).find((extension) => signatures[extension]?.test(start));
  const root = start.replace(/^\xef\xbb\xbf|<!--.*?-->|<\?.*?\?>|<!DOCTYPE[^>[]*(?:\[.*?\]\s*)?>/gis, '');
  return raster ?? (/^\s*<svg[\s>]/.test(root) ? 'svg' : undefined);
}

/** Undefined when the image is too damaged to tell. */
export function imageSize(bytes: Buffer, extension: string): ImageSize | undefined {
  try {
    const { width, height, orientation = 1 } = imageMeta(bytes);
    const size = orientation >= 5 ? { width: height, height: width } : { width, height };
    if (!(width > 0 && height > 0)) throw new Error('No size.');
    const dpi = extension === 'png' ? pngDpi(bytes) : extension === 'jpg' ? jpegDpi(bytes) : undefined;
    return dpi ? { ...size, dpi } : size;
  } catch {
    return extension === 'svg' ? {} : undefined;
  }
}

function pngDpi(bytes: Buffer): number | undefined {
  for (let at = 8; at + 17 <= bytes.length; at += bytes.readUInt32BE(at) + 12) {
    const chunk = bytes.toString('latin1', at + 4, at + 8);
    if (chunk === 'IDAT') break;
    if (chunk === 'pHYs' && bytes[at + 16] === 1) return Math.round(bytes.readUInt32BE(at + 8) * 0.254) / 10;
  }
  return undefined;
}

function jpegDpi(bytes: Buffer): number | undefined {
  if (bytes.toString('latin1', 6, 10) !== 'JFIF') return undefined;
  const perUnit = bytes.readUInt16BE(14);
  return bytes[13] === 1 ? perUnit : bytes[13] === 2 ? perUnit * 2.54 : undefined;
}
