import { utils, write } from '@e965/xlsx';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '../../support/folders';
import { median, repeat, type Figure } from '../figures';
import { electron } from '../window';

const length = 200_000;

function writeWorkbook() {
  const rows = Array.from({ length }, (_, id) => ({
    id,
    date: new Date(2025, 2, 1 + (id % 300)),
    customer: `${['Ada Byron', 'Zoë Müller', 'Tom Smith'][id % 3]} ${id % 5000}`,
    material: 'Birch ply',
    width: id % 900,
    height: id % 601,
    minutes: (id % 977) / 4,
    note: id % 10 === 0 ? 'Rush & "no scorch marks"' : 'Collect at the counter',
  }));
  const file = join(tempFolder(), 'jobs.xlsx');
  const book = utils.book_new(utils.json_to_sheet(rows, { dense: true }), 'Jobs');
  writeFileSync(file, write(book, { type: 'buffer', compression: true, bookSST: true }));
  return file;
}

export async function workbook(): Promise<Figure[]> {
  const file = writeWorkbook();
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  function timeOf(reader: string): number {
    const args = [join(__dirname, '../workbook-baseline.cjs'), reader, file];
    const { time, rows } = JSON.parse(execFileSync(electron, args, { env, encoding: 'utf8' }));
    if (rows !== length) throw new Error(`${reader} read ${rows} rows.`);
    return time;
  }
  const tried = ['read-excel-file', 'SheetJS'].map((name) => ({ name, time: timeOf(name) }));
  const [{ name }] = tried.sort((one, other) => one.time - other.time);
  const rounds = await repeat(3, () => [timeOf('toolcrib'), timeOf(name)]);
  const [value, bare] = [0, 1].map((at) => median(rounds.map((times) => times[at])));
  return [
    { measure: '`readTable` on a workbook of 200,000 rows', unit: 'ms', value, baseline: [name, bare], target: 0.6 },
  ];
}
