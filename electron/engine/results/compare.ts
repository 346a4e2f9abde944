import { createHash, type Hash } from 'node:crypto';
import { join } from 'node:path';
import type { OutputComparison } from '../../common/contract/output-calls';
import { align, linesOf, withGaps } from '../../common/line-diff';
import { piecesOf } from '../../system/file-pieces';
import { copyOutput } from './export';
import { kindOf } from './kinds';
import { piecesOfContent, type Stored } from './stored';

type Side = Stored & { runId: string; output: number };

const largestRead = 1024 * 1024;
const mostRows = 300;

/** "The same" is judged on all that is stored, not on what is shown: two numbers can be rounded to one text. */
export function compareOutputs(sides: [Side, Side]): OutputComparison {
  const [one, other] = [fingerprint(sides[0]), fingerprint(sides[1])];
  if (one.digest === other.digest) return { same: true };
  const areText = sides.every(({ stored }) => kindOf(stored).readsAsText?.(stored));
  if (!areText || Math.max(one.bytes, other.bytes) > largestRead) return { same: false };
  const rows = align(linesOf(textOf(sides[0])), linesOf(textOf(sides[1])));
  if (rows.every(([change]) => change === 'same')) return { same: false };
  // A table's headers always stay in view.
  const headers = sides.every(isTable) ? 1 : 0;
  const shown = [...rows.slice(0, headers), ...withGaps(rows.slice(headers))];
  return { same: false, lines: { rows: shown.slice(0, mostRows), more: shown.length > mostRows } };
}

function textOf(side: Side): string {
  const pieces = piecesOfContent(copyOutput(side), side.folder);
  const text = Buffer.concat(Array.from(pieces, (piece) => Buffer.from(piece))).toString();
  return isTable(side) ? text.replaceAll('\t', ' | ') : text;
}

function isTable({ stored, folder }: Stored): boolean {
  return 'table' in kindOf(stored).toSaved(stored, folder);
}

/** Of the output without its name, and with the content of each file in place of its path. */
function fingerprint({ stored, folder }: Stored): { digest: string; bytes: number } {
  let bytes = 0;
  function hashOf(file: string): Hash {
    const hash = createHash('sha256');
    for (const piece of piecesOf(join(folder, file))) {
      hash.update(piece);
      bytes += piece.length;
    }
    return hash;
  }
  const isPath = (key: string, value: unknown): value is string =>
    key === 'file' && typeof value === 'string' && /^(data|files)\//.test(value);
  const text = JSON.stringify({ ...stored, name: undefined }, (key, value: unknown) =>
    isPath(key, value) ? hashOf(value).digest('hex') : value,
  );
  return { digest: createHash('sha256').update(text).digest('hex'), bytes };
}
