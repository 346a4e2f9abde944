import { execFileSync } from 'node:child_process';
import { cpus, totalmem, type } from 'node:os';
import { heading, holds, lineOf, type Figure } from './figures';
import { canReadProcesses } from './processes';
import { api } from './rows/api';
import { backlog, watching } from './rows/automations';
import { batch } from './rows/batch';
import { changes } from './rows/changes';
import { browser, click } from './rows/click';
import { csv } from './rows/csv';
import { launch } from './rows/launch';
import { list } from './rows/list';
import { log } from './rows/log';
import { idle, leaks } from './rows/memory';
import { python } from './rows/python';
import { records } from './rows/records';
import { save } from './rows/save';
import { stalls } from './rows/stalls';
import { tables } from './rows/tables';
import { workbook } from './rows/workbook';
import { electron } from './window';

const rows: Record<string, () => Promise<Figure[]>> = {
  click,
  browser,
  api,
  python,
  launch,
  list,
  save,
  tables,
  log,
  batch,
  stalls,
  changes,
  idle,
  leaks,
  csv,
  workbook,
  records,
  backlog,
  watching,
};

// Node reads this file at every start, which would flatter each ratio to the cold script. Nothing here uses TLS.
delete process.env.NODE_EXTRA_CA_CERTS;

async function main(asked: string[]) {
  const unknown = asked.find((name) => !Object.hasOwn(rows, name));
  if (unknown) throw new Error(`There is no row "${unknown}". The rows are: ${Object.keys(rows).join(', ')}.`);
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  const version = execFileSync(electron, ['-p', 'process.versions.electron'], { env, encoding: 'utf8' }).trim();
  const machine = `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, ${type()}`;
  console.log(`${machine}; Electron ${version}, Node ${process.versions.node}`);
  if (!canReadProcesses) console.log('Memory and idle time are measured only on Linux.');
  console.log(`\n${heading}`);

  const targets: Figure[] = [];
  for (const name of asked.length > 0 ? asked : Object.keys(rows)) {
    const figures = await rows[name]();
    console.log(figures.map(lineOf).join('\n'));
    targets.push(...figures.filter(({ target }) => target !== undefined));
  }
  console.log(`\n${targets.filter(holds).length} of ${targets.length} targets hold.`);
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exit(1);
});
