import { t } from '../../../electron/common/messages';
import { outputLimits } from '../../../electron/common/output-limits';
import type { Cell, Content, Rows } from '../../../electron/common/outputs';
import { host } from '../../host';
import { readContent, sizeOf } from '../content';
import type { Shown } from '../view';

const rowsPerCall = 1000;

function tooLong(): Error {
  return new Error(
    t('This result is too long to print: the limit is {limit, number} lines. Save it instead.', {
      limit: outputLimits.printedLines,
    }),
  );
}

export function checkPrintable(lines: number): void {
  if (lines > outputLimits.printedLines) throw tooLong();
}

export async function wholeRows(place: Shown['place'], { first, count: total }: Rows): Promise<Cell[][]> {
  checkPrintable(total);
  const rows = [...first];
  for (let start = rows.length; start < total; start += rowsPerCall) {
    rows.push(...(await host.call('output.rows', { ...place, start, count: rowsPerCall, whole: true })).rows);
  }
  return rows;
}

export async function wholeText(place: Shown['place'], content: Content): Promise<string> {
  // Long lines wrap, at about a hundred characters.
  checkPrintable(sizeOf(content) / 100);
  const text = await readContent(place, content);
  checkPrintable(text.trimEnd().split('\n').length);
  return text;
}
