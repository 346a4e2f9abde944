import { isUtf8 } from 'node:buffer';
import { align, linesOf, withGaps } from '../../common/line-diff';
import { t } from '../../common/messages';
import type { DiffRow } from '../../common/outputs';
import { createDecoder } from '../../system/text/decoder';

const largestFile = 8 * 2 ** 20;
const mostRows = 1000;

/** What a write does to a text file, in whatever encoding. Undefined for other files, and for large ones. */
export async function diffOfFiles(
  before: Buffer,
  after: Buffer,
  hide: (text: string) => string,
): Promise<DiffRow[] | undefined> {
  if (Math.max(before.length, after.length) > largestFile) return undefined;
  const [old, now] = [await textOf(before), await textOf(after)];
  if (old === undefined || now === undefined) return undefined;
  const rows = [...withGaps(align(linesOf(hide(old)), linesOf(hide(now))))];
  const remark = (text: string): DiffRow => ['gap', null, text, null, null];
  const shown = rows.slice(0, mostRows);
  if (rows.length > mostRows) shown.push(remark(t('… and {count} more', { count: rows.length - mostRows })));
  // Lines that read the same would hide that.
  if (before.length > 0 && (old === now || (!isUtf8(before) && isUtf8(after) && after.length > now.length)))
    shown.unshift(remark(t('The encoding of the file changes.')));
  return shown;
}

async function textOf(bytes: Buffer): Promise<string | undefined> {
  try {
    const decode = await createDecoder('', bytes.subarray(0, 65_536), undefined, { add() {}, warn() {} });
    return (await decode(bytes, true)).replace(/^\ufeff/, '');
  } catch {
    // The decoder refuses binary data.
    return undefined;
  }
}
