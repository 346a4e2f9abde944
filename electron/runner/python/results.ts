import { isUtf8 } from 'node:buffer';
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { t } from '../../common/messages';
import { warn } from '../../sdk/current-run';
import { output } from '../../sdk/output';
import { createConsoleDecoder, oemCodePage } from '../../system/console-text';

type Values = Record<string, unknown>;

interface SentOutput {
  kind: Exclude<keyof typeof output, 'textFile' | 'jsonFile'>;
  values: unknown;
  table: { columns: string[]; rows: unknown[][]; formats: Values | null } | null;
  options: Values;
}

/** What lib/_toolcrib/run/results.py has sent, as the value that a JavaScript tool would have returned. */
export function decodeValue(sent: unknown): unknown {
  if (typeof sent !== 'object' || sent === null) return sent;
  if (Array.isArray(sent)) return sent.map(decodeValue);
  const { $: kind, value } = sent as Values;
  const text = value as string;
  switch (kind) {
    case 'int':
      return text.startsWith('-') ? -BigInt(text.slice(1)) : BigInt(text);
    case 'float':
      return Number(text.replace('inf', 'Infinity'));
    case 'date':
      return new Date(text);
    case 'bytes':
      return Buffer.from(text, 'base64');
    case 'map':
      return new Map(decodeValue(value) as [unknown, unknown][]);
    case 'path':
      return pathOutput(text);
    case 'output':
      return outputOf(value as SentOutput);
    default:
      return Object.fromEntries(Object.entries(sent).map(([key, each]) => [key, decodeValue(each)]));
  }
}

function pathOutput(path: string): unknown {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) warn(t('The tool returned "{path}", which does not exist.', { path }));
  if (!stats?.isFile()) return output.text(path);
  const name = basename(path);
  return /\.(png|jpe?g|gif|webp|bmp|svg)$/i.test(name) ? output.image({ path }, { name }) : output.file(name, { path });
}

/** Through the SDK's own functions, which check what they are given. */
function outputOf({ kind, values: sent, table, options: named }: SentOutput): unknown {
  const make = output[kind] as (...values: unknown[]) => unknown;
  const values = decodeValue(sent) as unknown[];
  const options = Object.fromEntries(
    Object.entries(named).map(([name, each]) => [name.replace('_title', 'Title'), decodeValue(each)]),
  );
  if (!table) return make(...values, options);
  const { columns } = table;
  const rows = decodeValue(table.rows) as unknown[][];
  const formats = table.formats ?? undefined;
  if (kind === 'table') return make(rows, { ...options, columns, formats });
  if (kind === 'file') return make(values[0], { rows, columns, formats, delimiter: options.delimiter }, options);
  return make({ ...options, rows: rows.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]]))) });
}

/** What a command-line script wrote to its standard output, as its result. */
export function printedResult(bytes: Buffer): unknown[] {
  const tidy = (text: string): string => text.replaceAll('\r\n', '\n').replace(/\n$/, '');
  if (bytes.length === 0) return [];
  if (bytes.includes(0)) return [bytes];
  if (isUtf8(bytes)) return [tidy(bytes.toString())];
  const encoding = oemCodePage() ?? 'windows-1252';
  const decoder = createConsoleDecoder(() => encoding);
  warn(t('The output is not UTF-8, and was read as {encoding}. The file holds it unchanged.', { encoding }));
  return [tidy(decoder.write(bytes) + decoder.end()), output.file('output.txt', bytes)];
}
