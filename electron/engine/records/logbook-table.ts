import type { LogbookView } from '../../common/contract/record-calls';
import { dateText } from '../../common/date-text';
import { t } from '../../common/messages';
import { outputLimits } from '../../common/output-limits';
import type { Cell } from '../../common/outputs';
import { writeContent } from '../../system/content-writer';
import { damagedLines, toPeriod, visitRows } from '../../system/records/logbooks';
import { recordKey, type RecordsPlace } from '../../system/records/place';
import { stampKeys } from '../../system/records/row-values';

interface Job {
  name: string;
  from?: string;
  to?: string;
  /** Where the table's rows go. */
  folder: string;
}

const file = 'data/rows.jsonl';
const mostRows = 5_000_000;
const mostCharacters = 600_000_000;
const firstRows = 50;
const firstCharacters = 100_000;

/** Merges the files of all workstations. Its columns are those of every schema that the logbook has had. */
export async function writeLogbookTable(place: RecordsPlace, job: Job): Promise<Omit<LogbookView, 'runId'>> {
  const name = recordKey(job.name);
  const keys = new Set(stampKeys);
  const times: number[] = [];
  const widths: number[] = [];
  // As text, which takes a fraction of the memory that the values would.
  const lines: string[] = [];
  let characters = 0;

  const { torn, damaged } = await visitRows(place, name, toPeriod(job), (row) => {
    for (const key of Object.keys(row)) keys.add(key);
    const cells: Cell[] = [{ type: 'date', text: dateText(new Date(+row.at - (+row.at % 1000)), { withTime: true }) }];
    for (const key of keys) if (key !== 'at') cells.push(Object.hasOwn(row, key) ? toCell(row[key]) : null);
    const line = JSON.stringify(cells);
    times.push(+row.at);
    widths.push(cells.length);
    characters += line.length;
    if (lines.push(line) > mostRows || characters > mostCharacters || keys.size > outputLimits.tableColumns)
      throw new Error(t('This logbook is too large to show at once. Choose fewer days.'));
  });

  const order = new Uint32Array(lines.length).map((_, at) => at);
  order.sort((a, b) => Number(times[b]) - Number(times[a]) || b - a);
  const first: Cell[][] = [];
  let used = 0;
  writeContent({ folder: job.folder, file, inline: -1, limit: Infinity }, (write) => {
    for (const at of order) {
      const line = `${lines[at]?.slice(0, -1)}${',null'.repeat(keys.size - Number(widths[at]))}]\n`;
      if (first.length < firstRows && (used += line.length) <= firstCharacters) first.push(JSON.parse(line) as Cell[]);
      write(line);
    }
  });
  const columns = [t('Time'), t('Workstation'), t('Operator'), ...[...keys].slice(stampKeys.length)];
  const rows = { count: lines.length, first, file };
  return {
    table: { kind: 'table', title: name, name: `${name}.csv`, columns, rows },
    warnings: torn + damaged > 0 ? [damagedLines(name, torn + damaged)] : [],
  };
}

function toCell(value: unknown): Cell {
  if (value instanceof Date) return Number.isNaN(+value) ? null : { type: 'date', text: dateText(value) };
  if (typeof value === 'bigint') return { type: 'number', text: String(value) };
  if (typeof value !== 'object' || value === null) return value as Cell;
  const text = JSON.stringify(value, (_, item: unknown) => (typeof item === 'bigint' ? String(item) : item));
  return { type: 'json', text };
}
