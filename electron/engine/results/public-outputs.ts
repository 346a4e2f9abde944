import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '../../common/errors';
import { inBytes, outputLimits } from '../../common/output-limits';
import {
  cellValue,
  type Cell,
  type ChartData,
  type Content,
  type Output,
  type PublicOutput,
} from '../../common/outputs';
import { readFailure } from './stored';

type Read = (content: Content | { file: string }) => Promise<string>;

/** Loads everything but files and images, which stay paths. */
export async function toPublicOutputs(outputs: Output[], runFolder: string): Promise<PublicOutput[]> {
  let size = 0;
  const read: Read = async (content) => {
    if ('text' in content) return content.text;
    const path = join(runFolder, content.file);
    if ((size += (await stat(path)).size) <= outputLimits.publicBytes) return readFile(path, 'utf8');
    const limit = inBytes(outputLimits.publicBytes);
    throw new Error(`The result is larger than the ${limit} that one JSON document can hold. Return it as a file.`);
  };
  const all: PublicOutput[] = [];
  try {
    for (const output of outputs) {
      all.push({ ...(await toPublic(output, runFolder, read)), ...(output.title && { title: output.title }) });
    }
  } catch (error) {
    throw new Error(readFailure(error), { cause: error });
  }
  return all;
}

async function toPublic(output: Output, runFolder: string, read: Read): Promise<PublicOutput> {
  switch (output.kind) {
    case 'text':
      return { kind: 'text', text: await read(output.content), ...(output.tone && { tone: output.tone }) };
    case 'markdown':
    case 'html':
      return { kind: output.kind, text: await read(output.content) };
    case 'json': {
      const text = await read(output.content);
      return { kind: 'json', value: output.verbatim ? parseFile(text, output.name) : JSON.parse(text) };
    }
    case 'chart':
      return { kind: 'chart', ...(JSON.parse(await read(output.content)) as ChartData) };
    case 'table': {
      const { file, first } = output.rows;
      const lines = file === undefined ? undefined : (await read({ file })).split('\n').slice(0, -1);
      const rows = lines?.map((line) => JSON.parse(line) as Cell[]) ?? first;
      return { kind: 'table', columns: output.columns, rows: rows.map((row) => row.map(cellValue)) };
    }
    case 'diff': {
      const [before, after] = [await read(output.before), await read(output.after)];
      return { kind: 'diff', before, after, patch: await read(output.patch) };
    }
    case 'file':
    case 'image':
      return { kind: output.kind, name: output.name, path: join(runFolder, output.file) };
  }
}

function parseFile(text: string, name: string): unknown {
  try {
    return JSON.parse(quoteBigNumbers(text.replace(/^\ufeff/, '')));
  } catch (error) {
    throw new Error(`"${name}" is not valid JSON: ${messageOf(error)}`, { cause: error });
  }
}

/** A number that parsing would spoil becomes its digits as text, as a bigint does. */
function quoteBigNumbers(json: string): string {
  if (!/\d{16}|\d[eE]\+?\d{3}/.test(json)) return json;
  let inString = false;
  return json.replace(/\\.|"|-?\d+(\.\d+)?([eE][+-]?\d+)?/g, (token) => {
    if (token === '"') inString = !inString;
    if (inString || token === '"') return token;
    const kept = /^-?\d+$/.test(token) ? Number.isSafeInteger(Number(token)) : Number.isFinite(Number(token));
    return kept ? token : `"${token}"`;
  });
}
