import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { field, output, progress, tool, z } from 'toolcrib';
import { nameAfter } from '../_shared/files';

type Pdf = Awaited<ReturnType<typeof import('unpdf').getDocumentProxy>>;

const range = /(\d+)\s*([-–]\s*(\d*))?/g;
/** A scanner may stamp a date or a page number on its picture, so a little text does not rule out a scan. */
const stampLength = 40;

export const pdfText = tool({
  title: 'Text from a PDF',
  group: 'Documents',
  icon: 'document',
  description: 'Get the text out of a PDF, and see which pages are only pictures.',
  input: z.object({
    file: field.file({ accept: ['.pdf'] }),
    pages: z
      .string()
      .refine((text) => /^[\s,;]*$/.test(text.replace(range, '')), 'Write the pages like this: 1-3, 7, 10-')
      .default('')
      .meta({ placeholder: 'All, or for example 1-3, 7, 10-' }),
    password: field.secret().optional().meta({ description: 'Only for a PDF that asks for one.' }),
  }),
  sample: { file: 'samples/laser-care.pdf' },
  async run({ file, pages, password }) {
    // Imported here and not at the top, so that listing the tools does not load a PDF library.
    const { getDocumentProxy, getResolvedPDFJS } = await import('unpdf');
    const { OPS } = await getResolvedPDFJS();
    const pictures = [OPS.paintImageXObject, OPS.paintInlineImageXObject, OPS.paintImageMaskXObject];
    const pdf = await getDocumentProxy(new Uint8Array(await readFile(file)), { password, verbosity: 0 }).catch(
      (error: Error) =>
        Promise.reject(new Error(`"${basename(file)}" ${whyClosed(error, password)}`, { cause: error })),
    );
    const texts: string[] = [];
    const scanned: number[] = [];
    const blank: number[] = [];
    try {
      const numbers = pageNumbers(pages, pdf);
      for (const number of numbers) {
        progress(`Reading page ${number}`, texts.length / numbers.length);
        const page = await pdf.getPage(number);
        const { items } = await page.getTextContent();
        const text = items
          .map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : ''))
          .join('')
          .trim();
        texts.push(text);
        const drawn = text.length < stampLength ? (await page.getOperatorList()).fnArray : [];
        if (drawn.some((operation) => pictures.includes(operation))) scanned.push(number);
        else if (text === '') blank.push(number);
        page.cleanup();
      }
    } finally {
      await pdf.loadingTask.destroy();
    }
    const notices = [
      scanned.length > 0 && `${subject(scanned, 'looks', 'look')} scanned. Text in a picture needs OCR software.`,
      blank.length > 0 && `${subject(blank, 'has', 'have')} no text.`,
    ].filter(Boolean);
    return [
      output.text(texts.filter(Boolean).join('\n\n'), { name: nameAfter(file, '.txt') }),
      ...(notices.length > 0 ? [output.text(notices.join('\n'), { tone: 'warning' })] : []),
    ];
  },
});

function whyClosed(error: Error, password: string | undefined): string {
  if (error.name !== 'PasswordException') return 'is not a PDF, or is empty or damaged.';
  return password ? 'does not open with that password.' : 'is protected. Enter its password.';
}

function pageNumbers(pages: string, { numPages }: Pdf): number[] {
  const numbers = [...(/\d/.test(pages) ? pages : '1-').matchAll(range)].flatMap(([, from, dash, to]) => {
    const first = Number(from);
    const last = dash ? Number(to || numPages) : first;
    const missing = [first, last].find((number) => number < 1 || number > numPages);
    if (missing !== undefined) throw new Error(`There is no page ${missing}: the last page is ${numPages}.`);
    if (first > last) throw new Error(`The pages ${first}-${last} run backwards. Write ${last}-${first}.`);
    return Array.from({ length: last - first + 1 }, (_, step) => first + step);
  });
  return [...new Set(numbers)];
}

/** "Page 3 has", or "Pages 3, 5 have". */
function subject(pages: number[], one: string, many: string): string {
  return pages.length === 1 ? `Page ${pages[0]} ${one}` : `Pages ${pages.join(', ')} ${many}`;
}
