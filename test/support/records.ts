import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { cellValue } from '../../electron/common/outputs';
import type { Payload } from '../../electron/common/contract';
import type { Engine } from '../../electron/engine';
import { tempFolder } from './folders';

export const packScript = `import { counter, currentOperator, logbook, tool, z } from 'toolcrib';
  const serial = counter('serial', { start: 1000 });
  const packed = logbook('packed', z.object({ serial: z.int(), part: z.string() }));
  export const pack = tool({
    id: 'pack',
    input: { part: z.string().default('Hinge'), count: z.int().default(1) },
    async run({ part, count }) {
      const number = await serial.next(count);
      await packed.add({ serial: number, part });
      return { number, operator: currentOperator() };
    },
  });
  export const rows = tool({
    input: { from: z.string().optional(), to: z.string().optional() },
    run: async (period) => ({ rows: await packed.rows(period) }),
  });`;

/** A scripts folder whose records are in a folder of their own, as on a share. */
export function shopWith(script = packScript, settings: object = {}) {
  const share = tempFolder();
  const folder = tempFolder({ 'pack.ts': script, 'toolcrib.json': JSON.stringify({ records: share, ...settings }) });
  return { share, folder };
}

export function logbookFiles(share: string, name = 'packed') {
  const folder = join(share, 'logbooks', name);
  return readdirSync(folder).map((file) => join(folder, file));
}

/** What the Records page shows of a logbook. */
export async function shownRows(engine: Pick<Engine, 'call'>, query: Payload<'records.openLogbook'>, search = '') {
  const { runId, table, warnings } = await engine.call('records.openLogbook', query);
  const { rows, total } = await engine.call('output.rows', {
    runId,
    output: 0,
    query: { search },
    start: 0,
    count: 99,
  });
  return { runId, warnings, total, columns: table.columns, rows: rows.map((row) => row.map(cellValue)) };
}
