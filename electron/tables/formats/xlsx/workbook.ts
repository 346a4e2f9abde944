import { posix } from 'node:path';
import { fileError } from '../../../system/file-start';
import { maxPartBytes } from '../../../system/read-limits';
import { withoutPrefix, type Archive, type XmlHandlers } from './archive';
import { meaningOf, type Meaning } from './number-formats';

export interface Sheet {
  name: string;
  part: string;
  hidden: boolean;
}

/** Everything that is needed to read a sheet. */
export interface Workbook {
  sheets: Sheet[];
  date1904: boolean;
  sharedText: string[];
  /** By a cell's style number. */
  meanings: Meaning[];
}

export async function readWorkbook(path: string, archive: Archive): Promise<Workbook> {
  async function read(part: string | undefined, handlers: XmlHandlers): Promise<void> {
    const pieces = archive.stream(part ?? '', maxPartBytes, handlers);
    while (!(await pieces.next()).done);
  }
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
  if (!/workbook[^/]*\.xml$/i.test(main) || !archive.has(main))
    throw fileError(path, `is ${otherKind(archive)}, which cannot be read as a table. Save it as .xlsx or CSV.`);
  const links = await linksOf(main);
  const partOf = (wanted: string): string | undefined => links.find(({ type }) => type === wanted)?.part;

  const workbook: Workbook = { sheets: [], date1904: false, sharedText: [], meanings: [] };
  await read(main, {
    open(name, attributes) {
      if (name === 'workbookPr') workbook.date1904 ||= /^(1|true)$/.test(attributes.date1904 ?? '');
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => withoutPrefix(key) === 'id')?.[1];
      const link = links.find((each) => each.id === id && each.type === 'worksheet');
      const hidden = /hidden/i.test(attributes.state ?? '');
      if (link) workbook.sheets.push({ name: attributes.name ?? '', part: link.part, hidden });
    },
  });
  await read(partOf('styles'), styleHandlers(workbook.meanings));
  const text = textCollector();
  await read(partOf('sharedStrings'), {
    ...text,
    close(name) {
      text.close(name);
      if (name === 'si') workbook.sharedText.push(text.take());
    },
  });
  return workbook;
}

function otherKind(archive: Archive): string {
  if (archive.has('xl/workbook.bin')) return 'a binary workbook (.xlsb)';
  if (archive.has('content.xml')) return 'an OpenDocument file (such as .ods)';
  return archive.has('word/document.xml') ? 'a Word document' : 'a zip archive';
}

function styleHandlers(meanings: Meaning[]): XmlHandlers {
  const codes = new Map<number, string | undefined>();
  let section = '';
  return {
    open(name, { numFmtId, formatCode }) {
      const id = Number(numFmtId ?? 0);
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      else if (name === 'numFmt' && section === 'numFmts') codes.set(id, formatCode);
      else if (name === 'xf' && section === 'cellXfs') meanings.push(meaningOf(id, codes.get(id)));
    },
    close(name) {
      if (name === section) section = '';
    },
  };
}

/** Joins the runs of a cell's value or formatted text, and leaves out their pronunciation guides. */
export function textCollector(): Required<XmlHandlers> & { take(): string } {
  let collected = '';
  let inText = false;
  let inGuide = false;
  return {
    open(name) {
      if (name === 'rPh') inGuide = true;
      inText = (name === 't' || name === 'v') && !inGuide;
    },
    text(text) {
      if (inText) collected += text;
    },
    close(name) {
      if (name === 'rPh') inGuide = false;
      inText = false;
    },
    take() {
      const text = collected;
      collected = '';
      // Characters that XML cannot hold are written as _x000D_.
      if (!text.includes('_x')) return text;
      return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
    },
  };
}
