import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { examples, tempFolder } from '../../support/folders';
import { median, repeat, type Figure } from '../figures';
import { appearance } from '../in-page';
import { canReadProcesses, peakDuring } from '../processes';
import { call, electron, now, openWarmApp, output, type Window } from '../window';

const toolId = 'data/csv-to-json:csvToJson';

/** Eight columns; a tenth of the rows have a quoted cell, and some have accents. */
function writeCsv(megabytes: number) {
  const file = join(tempFolder({ 'jobs.csv': 'id,date,customer,material,width,height,minutes,note\n' }), 'jobs.csv');
  function row(id: number) {
    const note = id % 10 === 0 ? '"Rush, and ""no scorch marks"""' : 'Collect at the counter';
    const customer = `${['Ada Byron', 'Zoë Müller', 'Tom Smith'][id % 3]} ${id % 5000}`;
    return `${id},2025-03-${10 + (id % 19)},${customer},Birch ply,${id % 900},${id % 601},${(id % 977) / 4},${note}\n`;
  }
  for (let id = 0; statSync(file).size < megabytes * 1e6; id += 1000) {
    appendFileSync(file, Array.from({ length: 1000 }, (_, at) => row(id + at)).join(''));
  }
  return file;
}

function openConverter() {
  const folder = tempFolder();
  for (const name of ['_shared', 'data/csv-to-json.ts'])
    cpSync(join(examples, name), join(folder, name), { recursive: true });
  return openWarmApp(folder, toolId);
}

/** From the page's call to the frame that shows the result. Also gives the size of the JSON. */
async function convert(app: Window, file: string) {
  const began = now();
  const { runId } = await call(app, 'run.start', { toolId, typed: { file } });
  await app.inPage(appearance, `${output} [role=status]`, 'Running');
  const { painted } = await app.inPage(appearance, `${output} [role=status]`, 'Done');
  const { outputs } = await call(app, 'run.get', { runId });
  return { time: painted - began, size: outputs[0].content.size };
}

async function peakFor(file: string) {
  const app = await openConverter();
  return (await peakDuring(app.pid, () => convert(app, file)).finally(app.close)).peak;
}

export async function csv(): Promise<Figure[]> {
  const [small, large, json] = [writeCsv(10), writeCsv(100), join(tempFolder(), 'jobs.json')];
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  const bare = (parser: string) =>
    Number(execFileSync(electron, [join(__dirname, '../csv-baseline.cjs'), parser, large, json], { env }));
  const tried = ['udsv', 'udsv, streaming', 'papaparse, streaming'].map((name) => ({ name, time: bare(name) }));
  const [fastest] = tried.sort((one, other) => one.time - other.time);

  const app = await openConverter();
  const rounds = await repeat(3, async () => ({ bare: bare(fastest.name), ...(await convert(app, large)) }));
  await app.close();
  if (rounds[0].size !== statSync(json).size) throw new Error('The tool and the baseline wrote different JSON.');
  const baseline: Figure['baseline'] = [fastest.name, median(rounds.map((round) => round.bare))];
  const figures: Figure[] = [
    {
      measure: '`csvToJson` on 100 MB',
      unit: 'ms',
      value: median(rounds.map(({ time }) => time)),
      baseline,
      target: 1.5,
    },
  ];
  if (!canReadProcesses) return figures;
  const [low, high] = [await peakFor(small), await peakFor(large)];
  return [
    ...figures,
    { measure: 'The same, peak memory', unit: 'MB', value: high, baseline: ['on 10 MB', low], target: 1.1 },
  ];
}
