import { t } from '../../../common/messages';
import { fileError, tooLarge } from '../../../system/file-start';
import { maxPartBytes, maxWholeBytes } from '../../../system/read-limits';
import { odsSheets } from '../ods/sheets';
import type { TextFile } from '../text-file';
import type { Sheet } from '../workbook/source';
import { withoutPrefix } from '../xml';
import { excelXmlSheets } from './excel-xml';
import { htmlSheets } from './html';
import { recordSheets } from './xml-records';

type Markup = 'html' | 'excel' | 'open-document' | 'records';

const htmlStarts = /^(html|head|body|meta|style|script|link|title|div|span|p|h\d|br|center|font|form|pre|b|img)$/i;

/** The tables of an HTML or XML file; nothing if the text is neither. */
export async function markupSheets(file: TextFile): Promise<Sheet[] | undefined> {
  const { path, size, pieces } = file;
  const markup = markupOf(file.sample);
  if (!markup) return undefined;
  const maxBytes = markup === 'html' || markup === 'records' ? maxWholeBytes : maxPartBytes;
  if (size > maxBytes) throw tooLarge(path, maxBytes);
  if (markup === 'html') {
    let page = '';
    for await (const { text } of pieces()) page += text;
    return pageSheets(path, [page]);
  }
  const read = { excel: excelXmlSheets, records: recordSheets, 'open-document': () => odsSheets(path, [pieces()]) };
  const sheets = await read[markup](file);
  if (sheets?.length) return sheets;
  throw fileError(path, (name) =>
    t('"{file}" holds XML, not a table. Save it as CSV or as an Excel workbook (.xlsx).', { file: name }),
  );
}

export function pageSheets(path: string, pages: string[]): Sheet[] {
  const sheets = htmlSheets(path, pages);
  if (sheets.length > 0) return sheets;
  throw fileError(path, (file) =>
    t('"{file}" holds a web page, not a table. Save it as CSV or as an Excel workbook (.xlsx).', { file }),
  );
}

function markupOf(sample: string): Markup | undefined {
  const hasTable = /<table[\s>]/i.test(sample.slice(0, 200_000)) && /<t[dh][\s>]/i.test(sample.slice(0, 200_000));
  if (!/^\s*</.test(sample)) return hasTable && /^[^<,;\t|"\r\n]{1,200}</.test(sample) ? 'html' : undefined;
  if (/^\s*<!doctype html/i.test(sample)) return 'html';
  const body = sample.slice(0, 200_000).replace(/<\?[^>]*>|<!--[^]*?(-->|$)|<![^>[]*(\[[^\]]*\])?>/g, '');
  const root = withoutPrefix(/^\s*<([\p{L}_][\p{L}\d_:.-]*)(?=[\s/>])/u.exec(body)?.[1] ?? '');
  if (root === 'Workbook' && /office:spreadsheet|<(\w+:)?Worksheet\s/.test(body)) return 'excel';
  if (root === 'document' && body.includes('opendocument')) return 'open-document';
  const isDeclared = /^\s*<\?xml\s/.test(sample);
  // Some CSV files have a header such as `<PART>,<QTY>`.
  if (!isDeclared && (root === '' || /^\s*<[^>]*>[,;|]/.test(body) || !(hasTable || /<\/|\/>/.test(body))))
    return /^(html|head|meta|style|script)$/i.test(root) ? 'html' : undefined;
  if (hasTable || /^html$/i.test(root) || (!isDeclared && htmlStarts.test(root))) return 'html';
  return /^table$/i.test(root) && /^\s*<[^>]*>\s*(<\/|<tr[\s>/])/i.test(body) ? 'html' : 'records';
}
