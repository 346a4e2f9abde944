import { posix } from 'node:path';
import { maxPartBytes } from '../../../system/read-limits';
import type { Archive } from '../archive';
import { builtInCode, numberFormat } from '../workbook/number-formats';
import type { Sheet } from '../workbook/source';
import { attributeOf, isTrue, readXml, type XmlHandlers } from '../xml';
import { textCollector } from './cell-text';
import { sheetBatches, sheetLayout, type Shared } from './sheet';

/** Nothing if the archive is not an .xlsx workbook. */
export async function xlsxSheets(path: string, archive: Archive): Promise<Sheet[] | undefined> {
  const read = (part: string | undefined, handlers: XmlHandlers): Promise<void> =>
    readXml(path, archive.text(part ?? '', maxPartBytes), handlers);
  async function linksOf(part: string): Promise<{ id?: string; type: string; part: string }[]> {
    const folder = posix.dirname(part);
    const links: { id?: string; type: string; part: string }[] = [];
    await read(posix.join(folder, '_rels', `${posix.basename(part)}.rels`), {
      open(name, { Id, Type = '', Target = '' }) {
        if (name === 'Relationship')
          links.push({ id: Id, type: posix.basename(Type), part: posix.resolve('/', folder, Target).slice(1) });
      },
    });
    return links;
  }

  const main = (await linksOf('')).find(({ type }) => type === 'officeDocument')?.part ?? 'xl/workbook.xml';
  if (!/workbook[^/]*\.xml$/i.test(main) || !archive.has(main)) return undefined;
  const links = await linksOf(main);
  const partOf = (wanted: string): string | undefined => links.find(({ type }) => type === wanted)?.part;

  const shared: Shared = { date1904: false, uncalculated: false, text: [], formats: [], struck: [] };
  const sheets: Sheet[] = [];
  await read(main, {
    open(name, attributes) {
      if (name === 'workbookPr') shared.date1904 ||= isTrue(attributes.date1904);
      if (name === 'calcPr') shared.uncalculated = isTrue(attributes.fullCalcOnLoad);
      if (name !== 'sheet') return;
      const link = links.find(({ id, type }) => id === attributeOf(attributes, 'id') && type === 'worksheet');
      if (!link) return;
      sheets.push({
        name: attributes.name ?? '',
        hidden: /hidden/i.test(attributes.state ?? ''),
        layout: () => sheetLayout(archive, link.part),
        batches: (notes) => sheetBatches(path, archive, link.part, shared, notes),
      });
    },
  });
  await read(partOf('styles'), styleHandlers(shared));
  const text = textCollector();
  await read(partOf('sharedStrings'), {
    ...text,
    close(name) {
      text.close(name);
      if (name === 'si') shared.text.push(text.take());
    },
  });
  return sheets;
}

function styleHandlers({ formats, struck }: Shared): XmlHandlers {
  const codes = new Map<number, string | undefined>();
  const struckFonts: boolean[] = [];
  let section = '';
  return {
    open(name, { numFmtId, formatCode, fontId, val = 'true' }) {
      const id = Number(numFmtId ?? 0);
      if (name === 'numFmts' || name === 'fonts' || name === 'cellXfs') section = name;
      else if (name === 'numFmt' && section === 'numFmts') codes.set(id, formatCode);
      else if (name === 'font' && section === 'fonts') struckFonts.push(false);
      else if (name === 'strike' && section === 'fonts') struckFonts[struckFonts.length - 1] = isTrue(val);
      else if (name === 'xf' && section === 'cellXfs') {
        formats.push(numberFormat(codes.get(id) ?? builtInCode(id)));
        struck.push(struckFonts[Number(fontId ?? 0)] ?? false);
      }
    },
    close(name) {
      if (name === section) section = '';
    },
  };
}
