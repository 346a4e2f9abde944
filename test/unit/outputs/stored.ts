import * as SheetJS from '@e965/xlsx';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TableQuery } from '../../../electron/common/contract/output-calls';
import { toPublicOutputs } from '../../../electron/engine/results';
import { copyOutput, exportOutput } from '../../../electron/engine/results/export';
import { readLines } from '../../../electron/engine/results/line-pages';
import { readRows } from '../../../electron/engine/results/table-rows';
import { readStreams, storeOutputs, type StoreOptions } from '../../../electron/runner/outputs';
import { tempFolder } from '../../support/folders';

export const seeded = { seed: 4, numRuns: 150 };

const parent = tempFolder();
let runs = 0;

/** Stores a returned value as a run does, and gives each way of reading its first output back. */
export async function stored(
  returned: unknown,
  { locale = 'en', ...options }: Partial<StoreOptions> & { locale?: string } = {},
) {
  const folder = options.runFolder ?? join(parent, `run-${++runs}`);
  const outputs = await storeOutputs(await readStreams(returned, join(parent, 'temp')), {
    runFolder: folder,
    tempFolder: join(parent, 'temp'),
    secrets: [],
    ...options,
  });
  const job = { runId: 'run', output: 0, folder, stored: outputs[0], locale };
  const read = (file: string) => readFileSync(join(folder, file));
  return {
    folder,
    outputs,
    first: outputs[0] as any,
    read,
    files: () => (existsSync(folder) ? (readdirSync(folder, { recursive: true }) as string[]) : []),
    published: (): Promise<any[]> => toPublicOutputs(outputs, folder),
    lines: (json: boolean, page = 0) => readLines({ ...job, json, page }),
    rows: (query?: TableQuery, start = 0, count = 1000, whole = false) =>
      readRows({ ...job, query, start, count, whole }),
    copied(query?: TableQuery) {
      const content = copyOutput({ ...job, query });
      return 'text' in content ? content.text : read(content.file).toString();
    },
    exported(format?: 'csv' | 'xlsx', query?: TableQuery) {
      const { file, name } = exportOutput({ ...job, format, query });
      return { name, bytes: read(file) };
    },
  };
}

export const published = async (returned: unknown) => (await stored(returned)).published();

/** The first sheet's cells by address, as another reader sees them: type, value, format and shown text. */
export function sheetOf(workbook: Buffer) {
  const { Sheets, SheetNames } = SheetJS.read(workbook, { cellNF: true });
  return Sheets[SheetNames[0]];
}
