import { cellText, type Cell } from '../../common/outputs';

const formula = /^(?:\s*[=+\-@]|[\t\r])/;
// A CSV file read without a schema gives "-5" as text, and it should not come out as "'-5".
const negativeNumber = /^-\d+(?:[.,]\d+)?$/;

/** One line of CSV, with its CRLF. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
export function csvLine(cells: unknown[], separator: ',' | '\t' = ','): string {
  const fields = cells.map((cell) => {
    const text = safeText(cell);
    // Semicolons too: they separate fields where the decimal mark is a comma.
    const quoted = separator === ',' ? /[",;\t\r\n]/.test(text) : /^"|[\t\r\n]/.test(text);
    return quoted ? `"${text.replaceAll('"', '""')}"` : text;
  });
  // Readers skip an empty line, which would lose the row.
  return `${fields.length === 1 && fields[0] === '' ? '""' : fields.join(separator)}\r\n`;
}

function safeText(cell: unknown): string {
  if (typeof cell === 'bigint' || Number.isFinite(cell)) return String(cell);
  const text = cell instanceof Date ? cell.toJSON() : cellText(cell as Cell);
  return formula.test(text) && !negativeNumber.test(text) ? `'${text}` : (text ?? '');
}
