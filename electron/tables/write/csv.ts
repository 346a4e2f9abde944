import { cellText, type Cell } from '../../common/outputs';
import { decimalMarkOf, type DecimalMark } from '../../common/text-parsers';

export interface CsvStyle {
  /** A comma unless given. */
  delimiter?: string;
  decimalMark?: DecimalMark;
  /** The cells were read from a file, and should change as little as is safe. */
  fromFile?: boolean;
  /** False leaves text that a spreadsheet would run as a formula as it is. */
  escapeFormulas?: boolean;
}

/** What a spreadsheet in this locale expects of a CSV file. */
export function styleForLocale(locale: string): CsvStyle {
  return decimalMarkOf(locale) === ',' ? { delimiter: ';', decimalMark: ',' } : {};
}

const formula = /^(?:\s*[=+\-@]|[\t\r])/;
// A CSV file read without a schema gives "-5" as text, and it should not come out as "'-5".
const negativeNumber = /^-\d+(?:[.,]\d+)?$/;
// Such as "-$300.00" or "+44 20": without an operator or a call, there is nothing to run.
const signedAmount = /^[+-](?!.*[\p{L}\d]\()[^=+@|!*&^\t\r\n]*$/u;

/** One line of CSV, with its CRLF. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
export function csvLine(cells: unknown[], style: CsvStyle = {}): string {
  const { delimiter = ',' } = style;
  const fields = cells.map((cell) => {
    const text = fieldText(cell, style);
    // Semicolons too: they separate fields where the decimal mark is a comma.
    const quoted = (delimiter === '\t' ? /^"|[\r\n]/ : /[";\t\r\n]/).test(text) || text.includes(delimiter);
    return quoted ? `"${text.replaceAll('"', '""')}"` : text;
  });
  // Readers skip an empty line, which would lose the row.
  return `${fields.length === 1 && fields[0] === '' ? '""' : fields.join(delimiter)}\r\n`;
}

function fieldText(cell: unknown, { decimalMark, fromFile, escapeFormulas = true }: CsvStyle): string {
  if (typeof cell === 'bigint' || Number.isFinite(cell))
    return decimalMark === ',' ? String(cell).replace('.', ',') : String(cell);
  const text = (cell instanceof Date ? cell.toJSON() : cellText(cell as Cell)) ?? '';
  if (!escapeFormulas || !formula.test(text) || negativeNumber.test(text)) return text;
  const isFormatted = typeof cell === 'object';
  return (fromFile || isFormatted) && signedAmount.test(text) && /\d|^-$/.test(text) ? text : `'${text}`;
}
