import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tempFolder } from '../../support/folders';
import { end, startServer } from '../../support/hosts';
import { median, repeat, type Figure } from '../figures';
import { coldScript, quoteFolder, quoteId } from '../scripts';
import { openInBrowser, openWarmApp, output, runButton, type Window } from '../window';

/** Closes the window afterwards. */
function clickTimes(window: Window, clicks: number) {
  return repeat(clicks, async (turn) => {
    await sleep(100);
    return (await window.click(runButton, output, `Quote ${turn + 1} for`)).present;
  }).finally(window.close);
}

const laterClicks = (launches: number[][]) => median(launches.flatMap((times) => times.slice(1)));

export async function click(): Promise<Figure[]> {
  const launches = await repeat(5, async () => clickTimes(await openWarmApp(quoteFolder(), quoteId), 11));
  const against = { unit: 'ms', baseline: await coldScript() } as const;
  return [
    { measure: 'Click Run → result in the window', value: laterClicks(launches), target: 1 / 75, ...against },
    { measure: 'The same, first click', value: median(launches.map(([time]) => time)), target: 1 / 30, ...against },
  ];
}

async function inBrowser(address: string) {
  const window = await openInBrowser(address);
  await sleep(2000);
  return clickTimes(window, 21);
}

async function served() {
  const server = await startServer({ folder: quoteFolder(), home: tempFolder() });
  const address = Object.assign(new URL(server.url), { pathname: `/tools/${encodeURIComponent(quoteId)}` });
  return inBrowser(address.href).finally(server.close);
}

async function bare() {
  const server = spawn(process.execPath, [join(__dirname, '../bare-server.cjs')]);
  const [address] = await once(server.stdout, 'data');
  return inBrowser(String(address).trim()).finally(() => end(server));
}

export async function browser(): Promise<Figure[]> {
  const rounds = await repeat(3, async () => [await served(), await bare()]);
  const [value, baseline] = [0, 1].map((at) => laterClicks(rounds.map((round) => round[at])));
  const measure = 'Click Run → result in browser mode';
  return [{ measure, unit: 'ms', value, baseline: ['bare page and server', baseline], target: 1.5 }];
}
