import { extname } from 'node:path';

/** The page's Content Security Policy, the same under both hosts. */
export const pagePolicy = [
  "default-src 'none'",
  "script-src 'self'",
  // Radix and the virtual lists position things with inline styles.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data:",
  "font-src 'self'",
  "connect-src 'self'",
  "frame-src 'none'",
  "base-uri 'self'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const imageTypes = new Map([
  ['.png', 'image/png'],
  ['.jpg', 'image/jpeg'],
  ['.jpeg', 'image/jpeg'],
  ['.gif', 'image/gif'],
  ['.webp', 'image/webp'],
  ['.avif', 'image/avif'],
  ['.bmp', 'image/bmp'],
  ['.svg', 'image/svg+xml'],
]);

const pageTypes = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.woff2', 'font/woff2'],
]);

/** For the app's own files. */
export function contentType(name: string): string {
  return pageTypes.get(extname(name)) ?? imageType(name) ?? 'application/octet-stream';
}

export function imageType(name: string): string | undefined {
  return imageTypes.get(extname(name).toLowerCase());
}

/** For what a script or a user made: it can be drawn as an image or read as bytes, but never run as a page. */
export function runFileHeaders(name: string): Record<string, string> {
  return {
    'Content-Type': imageType(name) ?? 'application/octet-stream',
    'Content-Security-Policy': "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:",
    'X-Content-Type-Options': 'nosniff',
    'Cache-Control': 'no-store',
  };
}
