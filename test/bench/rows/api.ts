import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { tempFolder } from '../../support/folders';
import { startServer } from '../../support/hosts';
import { median, repeat, timed, type Figure } from '../figures';
import { coldScript, quoteFolder, quoteId } from '../scripts';

export async function api(): Promise<Figure[]> {
  const server = await startServer({ folder: quoteFolder(), home: tempFolder() });
  const address = new URL(`/api/tools/${encodeURIComponent(quoteId)}/run`, server.url);
  const options = {
    method: 'POST',
    headers: { Authorization: `Bearer ${new URL(server.url).searchParams.get('token')}` },
  };

  async function run(turn: number) {
    const reply = await new Promise<string>((resolve, reject) => {
      request(address, options, (response) => resolve(text(response)))
        .on('error', reject)
        .end('{"metres":3}');
    });
    if (!reply.includes(`Quote ${turn + 1} for`)) throw new Error(`The API answered ${reply}`);
  }
  const [, ...times] = await repeat(101, (turn) => timed(() => run(turn))).finally(server.close);
  const measure = 'A repeated run through the JSON API';
  return [{ measure, unit: 'ms', value: median(times), baseline: await coldScript(), target: 1 / 30 }];
}
