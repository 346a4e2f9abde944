import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { dist, tempFolder } from '../../support/folders';
import { environment } from '../../support/hosts';
import { median, repeat, timed, type Figure } from '../figures';
import { coldScript, folderOfScripts } from '../scripts';

export async function list(): Promise<Figure[]> {
  const args = [join(dist, 'cli.js'), 'list', '--scripts', folderOfScripts(200)];
  function listWith(home: string) {
    const printed = execFileSync(process.execPath, args, { env: environment({ home }), encoding: 'utf8' });
    if (printed.match(/:quote\b/g)?.length !== 200) throw new Error(`The list is not whole:\n${printed}`);
  }
  const rounds = await repeat(3, () => {
    const home = tempFolder();
    return repeat(2, () => timed(() => listWith(home)));
  });
  const [first, again] = [0, 1].map((turn) => median(rounds.map((times) => times[turn])));
  const baseline = await coldScript();
  return [
    { measure: '`toolcrib list` of 200 scripts, first time', unit: 'ms', value: first, baseline, target: 8 },
    { measure: 'The same, again', unit: 'ms', value: again, baseline, target: 1.5 },
  ];
}
