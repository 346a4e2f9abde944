import { execFileSync } from 'node:child_process';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { tempFolder } from '../../support/folders';
import { startServer } from '../../support/hosts';
import { hasModule, python as interpreter, pythonFolder } from '../../support/python';
import { median, repeat, timed, type Figure } from '../figures';

const script = `
import pandas

def totals(count: int):
    jobs = pandas.DataFrame({"machine": ["laser", "router"] * count, "minutes": range(2 * count)})
    return jobs.groupby("machine").sum()

if __name__ == "__main__":
    print(totals(50))
`;

export async function python(): Promise<Figure[]> {
  if (!interpreter || !hasModule('pandas')) {
    console.error('The row "python" is left out: it needs Python with pandas.');
    return [];
  }
  const cwd = tempFolder(pythonFolder({ 'totals.py': script }));
  const server = await startServer({ folder: cwd, home: tempFolder() });
  const address = new URL('/api/tools/totals/run', server.url);
  const headers = { Authorization: `Bearer ${new URL(server.url).searchParams.get('token')}` };

  async function run() {
    const reply = await new Promise<string>((resolve, reject) => {
      request(address, { method: 'POST', headers }, (response) => resolve(text(response)))
        .on('error', reject)
        .end('{"count":50}');
    });
    if (!reply.includes('2450')) throw new Error(`The API answered ${reply}`);
  }
  const [, ...times] = await repeat(31, () => timed(run)).finally(server.close);
  const cold = await repeat(5, () => timed(() => execFileSync(interpreter!, ['totals.py'], { cwd })));
  const measure = 'A repeated run of a Python function with pandas';
  return [{ measure, unit: 'ms', value: median(times), baseline: ['cold python', median(cold)], target: 1 / 10 }];
}
