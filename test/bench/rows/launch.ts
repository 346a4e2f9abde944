import { setTimeout as sleep } from 'node:timers/promises';
import { tempFolder } from '../../support/folders';
import { median, repeat, type Figure } from '../figures';
import { appearance } from '../in-page';
import { folderOfScripts } from '../scripts';
import { call, homeOn, openApp, openEmptyWindow, runButton, type Window } from '../window';

const firstTile = 'main li a';

/** Launches the app for the first time, until it has read every script, and gives the way to launch it again. */
async function usedOnce(count: number) {
  const [folder, home] = [folderOfScripts(count), homeOn('shelf-0/quote-0:quote')];
  const app = await openApp(folder, home);
  await call(app, 'catalog.rescan', {});
  const { catalog } = await call(app, 'engine.state', {});
  if (catalog.tools.length !== count) throw new Error(`The app found ${catalog.tools.length} of ${count} tools.`);
  await app.close();
  return () => openApp(folder, home);
}

/** With nothing stored, the app shows its home page. The first tile to appear is pressed at once. */
async function openHomePage(folder: string): Promise<Window> {
  const app = await openApp(folder, tempFolder(), firstTile);
  const [{ painted }] = await Promise.all([
    app.inPage(appearance, runButton),
    app.inPage((tile) => document.querySelector<HTMLElement>(tile)!.click(), firstTile),
  ]);
  return { ...app, launchTime: painted - app.began };
}

async function timeLaunch(open: () => Promise<Window>) {
  // The processes of the last launch are still ending.
  await sleep(300);
  const window = await open();
  await window.close();
  return window.launchTime;
}

export async function launch(): Promise<Figure[]> {
  const home = tempFolder();
  await timeLaunch(() => openEmptyWindow(home));
  const firstLaunch = () => openHomePage(folderOfScripts(200));
  const kinds = [() => openEmptyWindow(home), await usedOnce(200), await usedOnce(2000), openEmptyWindow, firstLaunch];
  // In turns, so that whatever else the machine does falls on all of them.
  const rounds = await repeat(9, () => repeat(kinds.length, (kind) => timeLaunch(kinds[kind])));
  const [empty, few, many, firstEmpty, first] = kinds.map((_, kind) => median(rounds.map((times) => times[kind])));
  return [
    {
      measure: 'Second launch → usable form, 200 scripts',
      unit: 'ms',
      value: few,
      baseline: ['empty window', empty],
      target: 1.3,
    },
    { measure: 'The same, 2,000 scripts', unit: 'ms', value: many, baseline: ['200 scripts', few], target: 1.25 },
    {
      measure: 'First launch → first usable form, 200 scripts',
      unit: 'ms',
      value: first,
      baseline: ['empty window, first launch', firstEmpty],
      target: 2,
    },
  ];
}
