import { t } from './messages';

const megabyte = 1024 * 1024;

export const outputLimits = {
  outputs: 10_000,
  /** One text, JSON value or table, as stored. */
  dataBytes: 1024 * megabyte,
  fileBytes: 16 * 1024 * megabyte,
  jsonDepth: 500,
  tableColumns: 5000,
  imageBytes: 256 * megabyte,
  imagePixels: 250_000_000,
  chartPoints: 100_000,
  chartSeries: 50,
  /** Both sides together. */
  diffCharacters: 64 * megabyte,
  copyBytes: 64 * megabyte,
  /** All of a run's data in one JSON document, which has to fit a string. */
  publicBytes: 256 * megabyte,
  printedLines: 20_000,
  /** Longer ones are shown as their source, because laying them out would freeze the window. */
  markdownBytes: 256 * 1024,
  htmlBytes: 4 * megabyte,
  markdownSeconds: 10,
} as const;

/** "12 bytes", "1.5 MB". */
export function inBytes(size: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(size, 1)) / 10));
  if (power === 0) return t('{size, plural, one {{size} byte} other {{size} bytes}}', { size });
  const amount = size / 1024 ** power;
  return `${Number(amount.toFixed(amount < 100 ? 1 : 0))} ${['KB', 'MB', 'GB', 'TB'][power - 1]}`;
}
