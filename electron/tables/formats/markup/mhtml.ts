import { readFile } from 'node:fs/promises';
import { readError } from '../../../system/file-start';
import { createDecoder, type TextNotes } from '../../../system/text/decoder';

/** A web page saved as one file starts as an e-mail does. */
export function isMhtml(start: Buffer): boolean {
  const [headers = ''] = start
    .toString('latin1')
    .replace(/^(\xef\xbb\xbf)?\s*/, '')
    .split(/\r?\n\r?\n/);
  return /^[\w-]+:/.test(headers) && /^MIME-Version:/im.test(headers) && /^Content-Type:/im.test(headers);
}

/** The pages in it, and its style sheets as pages too. */
export async function mhtmlPages(path: string, encoding: string | undefined, notes: TextNotes): Promise<string[]> {
  const { default: iconv } = await import('iconv-lite');
  const message = await readFile(path, 'latin1').catch((thrown: unknown) => Promise.reject(readError(path, thrown)));
  const pages: string[] = [];
  for (const { headers, body } of partsOf(message.replace(/^(\xef\xbb\xbf)?\s*/, ''), 0)) {
    const type = /^Content-Type:\s*text\/(html|css)/im.exec(headers)?.[1]?.toLowerCase();
    // Excel draws the tabs of its sheets as one more table.
    if (!type || /^Content-Location:.*tabstrip\.htm/im.test(headers)) continue;
    const bytes = bytesOf(headers, body);
    const charset = /charset="?([\w-]+)/i.exec(headers)?.[1]?.replace(/^iso-8859-1$/i, 'windows-1252') ?? '';
    const declared = iconv.encodingExists(charset) && !/ascii/i.test(charset) ? charset : undefined;
    const decode = await createDecoder(path, bytes.subarray(0, 4096), encoding ?? declared, notes);
    const text = await decode(bytes, true);
    pages.push(type === 'css' ? `<style>${text}</style>` : text);
  }
  return pages;
}

function partsOf(part: string, depth: number): { headers: string; body: string }[] {
  const gap = /\r?\n\r?\n/.exec(part);
  if (!gap) return [];
  const [headers, body] = [part.slice(0, gap.index), part.slice(gap.index + gap[0].length)];
  const boundary = /boundary=(?:"([^"]+)"|([^\s;]+))/i.exec(headers)?.slice(1).join('');
  if (!boundary || depth > 5) return [{ headers, body }];
  return body.split(`--${boundary}`).flatMap((inner) => partsOf(inner, depth + 1));
}

function bytesOf(headers: string, body: string): Buffer {
  const transfer = /^Content-Transfer-Encoding:\s*([\w-]+)/im.exec(headers)?.[1]?.toLowerCase();
  if (transfer === 'base64') return Buffer.from(body, 'base64');
  if (transfer !== 'quoted-printable') return Buffer.from(body, 'latin1');
  const unquoted = body.replace(/=(?:[ \t]*\r?\n|([\dA-F]{2}))/gi, (_, hex?: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : '',
  );
  return Buffer.from(unquoted, 'latin1');
}
