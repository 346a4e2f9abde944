import bwip from 'bwip-js';
import { messageOf } from '../common/errors';
import type { Code } from '../common/label-content';
import { t } from '../common/messages';

/** A code as rows of modules. A bar code has one row. */
export interface Pattern {
  columns: number;
  rows: number;
  /** The dark stretches of each row. */
  runs: { row: number; column: number; length: number }[];
}

interface Symbology {
  name: string;
  encoder: string;
  square?: true;
  /** The blank modules that a scanner needs beside the code, and for a square one above and below it too. */
  quiet: number;
  /** In millimetres. Ordinary scanners have trouble with a module that is narrower. */
  narrowest: number;
}

export const symbologies: Record<Code['type'], Symbology> = {
  qr: { name: 'QR code', encoder: 'qrcode', square: true, quiet: 4, narrowest: 0.245 },
  datamatrix: { name: 'Data Matrix', encoder: 'datamatrix', square: true, quiet: 2, narrowest: 0.245 },
  code128: { name: 'Code 128', encoder: 'code128', quiet: 10, narrowest: 0.165 },
  code39: { name: 'Code 39', encoder: 'code39', quiet: 10, narrowest: 0.165 },
  ean13: { name: 'EAN-13', encoder: 'ean13', quiet: 11, narrowest: 0.245 },
  'gs1-128': { name: 'GS1-128', encoder: 'gs1-128', quiet: 10, narrowest: 0.245 },
};

/** What a scanner will read: twelve digits of an EAN-13 get their check digit. */
export function scannedText({ type, text }: Code): string {
  if (type !== 'ean13' || !/^\d{12}$/.test(text)) return text;
  const sum = Array.from(text, Number).reduce((total, digit, at) => total + digit * (at % 2 ? 3 : 1), 0);
  return `${text}${(10 - (sum % 10)) % 10}`;
}

let latest: { code: Code; pattern: Pattern } | undefined;

/** Throws a message for an operator where the code cannot hold its text. */
export function patternOf(code: Code): Pattern {
  // Copies of a label follow each other, and a QR code takes milliseconds.
  if (latest?.code.type !== code.type || latest.code.text !== code.text) latest = { code, pattern: encode(code) };
  return latest.pattern;
}

function encode({ type, text }: Code): Pattern {
  const { name, encoder } = symbologies[type];
  const isAscii = /^\p{ASCII}*$/u.test(text);
  const refusal = refusalOf({ type, text }, isAscii);
  if (refusal) throw new Error(refusal);
  // Without this mark, a scanner has to guess that the bytes are UTF-8, and some guess wrong.
  const data = isAscii ? { text } : { text: `^ECI000026${text.replaceAll('^', '^^')}`, parsefnc: true };
  let symbol: { sbs: number[] } | { pixs: number[]; pixx: number; pixy: number } | undefined;
  try {
    [symbol] = bwip.raw({ bcid: encoder, ...data });
  } catch (cause) {
    const reason = messageOf(cause).replace(/^bwipp?[.-]\S+ /, '');
    throw new Error(t('{code} cannot hold this text: {reason}.', { code: name, reason }), { cause });
  }
  if (symbol && 'pixs' in symbol) return fromGrid(symbol.pixs, symbol.pixx, symbol.pixy);
  return fromWidths(symbol?.sbs ?? []);
}

function refusalOf({ type, text }: Code, isAscii: boolean): string | undefined {
  if (text === '') return t('The code has no text.');
  if (!isAscii && type !== 'qr')
    return t('{code} holds only A to Z, digits and plain signs. For other letters, use a QR code.', {
      code: symbologies[type].name,
    });
  if (type === 'code39' && /[^A-Z\d .$/+%-]/.test(text))
    return t('Code 39 holds only capital letters, digits, spaces and - . $ / + %');
  if (type !== 'ean13') return undefined;
  if (!/^\d{12,13}$/.test(text)) return t('EAN-13 needs 13 digits, or 12 without the check digit.');
  const isRight = scannedText({ type, text: text.slice(0, 12) }).startsWith(text);
  return isRight ? undefined : t('The check digit is wrong. Look for a typing mistake.');
}

/** The widths are of a bar, a space, a bar and so on. */
function fromWidths(widths: number[]): Pattern {
  const runs: Pattern['runs'] = [];
  let [column, columns] = [0, 0];
  for (const [at, length] of widths.entries()) {
    if (at % 2 === 0) {
      runs.push({ row: 0, column, length });
      columns = column + length;
    }
    column += length;
  }
  return { columns, rows: 1, runs };
}

function fromGrid(modules: number[], columns: number, rows: number): Pattern {
  const runs: Pattern['runs'] = [];
  for (const [at, dark] of modules.entries()) {
    if (!dark) continue;
    const [column, last] = [at % columns, runs.at(-1)];
    if (last && column > 0 && modules[at - 1]) last.length++;
    else runs.push({ row: Math.floor(at / columns), column, length: 1 });
  }
  return { columns, rows, runs };
}
