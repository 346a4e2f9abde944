import type { WebContents } from 'electron';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { root, tempFolder } from '../support/folders';
import { electronArguments, end, environment, type Start } from '../support/hosts';
import { appearance, centreOf, endStallWatch, nextClick, nextManifest, startStallWatch } from './in-page';

export const electron = process.env.TOOLCRIB_BENCH_ELECTRON!;
export const runButton = '#tool-form button[type=submit]';
export const output = '[aria-label=Output]';
export const now = () => performance.timeOrigin + performance.now();

/** In a function that is given to `inMain`. */
declare const contents: WebContents;
export type Window = Awaited<ReturnType<typeof open>>;

async function open(start: Start, app: string, ready: string) {
  const args = [
    '-r',
    join(__dirname, 'probe.cjs'),
    ...electronArguments(start).map((arg) => (arg === root ? app : arg)),
  ];
  const began = now();
  const child = spawn(electron, args, { env: environment(start), stdio: ['ignore', 'ignore', 'ignore', 'ipc'] });
  const replies = new EventTarget();
  child.on('message', (data: { id: number }) => replies.dispatchEvent(new MessageEvent(`${data.id}`, { data })));
  const abandon = () => child.kill();
  process.once('exit', abandon);
  let asked = 0;

  function caller(inPage: boolean) {
    return async <Values extends unknown[], Result>(action: (...values: Values) => Result, ...values: Values) => {
      const [id, code] = [++asked, `(${action})(...${JSON.stringify(values)})`];
      child.send({ id, inPage, code });
      const [{ data }] = await once(replies, `${id}`, { signal: AbortSignal.timeout(90_000) }).catch(() => {
        throw new Error(`The window never answered ${action.name}(${JSON.stringify(values)}).`);
      });
      if (data.error) throw new Error(data.error);
      return data.value as Awaited<Result>;
    };
  }
  const [inPage, inMain] = [caller(true), caller(false)];
  const send = (...events: Parameters<WebContents['sendInputEvent']>[0][]) =>
    inMain((all) => all.forEach((event) => contents.sendInputEvent(event)), events);

  return {
    pid: child.pid!,
    began,
    /** From starting the process to the frame that shows `ready`. */
    launchTime: (await inPage(appearance, ready)).painted - began,
    inPage,
    inMain,

    /** Clicks as a mouse does, and times what is then to appear from the release of the button. */
    async click(target: string, selector: string, text = '') {
      const press = { ...(await inPage(centreOf, target)), button: 'left', clickCount: 1 } as const;
      const moments = Promise.all([inPage(nextClick), inPage(appearance, selector, text)]);
      // Input overtakes scripts, so this makes sure that both are listening.
      await inPage(() => {});
      await send({ type: 'mouseDown', ...press });
      // A finger takes longer still.
      await sleep(20);
      await send({ type: 'mouseUp', ...press });
      const [clicked, { present, painted }] = await moments;
      if (present < clicked) throw new Error(`"${text}" was there before the click.`);
      return { present: present - clicked, painted: painted - clicked };
    },

    press: (keyCode: string) =>
      send({ type: 'keyDown', keyCode }, { type: 'char', keyCode }, { type: 'keyUp', keyCode }),

    /** The longest time for which the page or the main process could not answer during `action`. */
    async stallDuring(action: () => Promise<unknown>) {
      await Promise.all([inPage(startStallWatch), inMain(startStallWatch)]);
      await action();
      return Math.max(...(await Promise.all([inPage(endStallWatch), inMain(endStallWatch)])));
    },

    async close() {
      await end(child);
      process.off('exit', abandon);
    },
  };
}

const emptyWindow = join(__dirname, 'empty-window.cjs');
export const openEmptyWindow = (home = tempFolder()) => open({ home }, emptyWindow, 'body');

/** Resolves once a form is painted. */
export const openInBrowser = (address: string) =>
  open({ home: tempFolder(), env: { TOOLCRIB_BENCH_ADDRESS: address } }, emptyWindow, runButton);

/** The data folder of a window that was left on this tool, and so opens on its form. */
export const homeOn = (lastTool: string) => tempFolder({ 'desktop.json': JSON.stringify({ version: 1, lastTool }) });

/** Resolves once a form is painted. */
export const openApp = (folder: string, home = tempFolder(), ready = runButton) => open({ folder, home }, root, ready);

/** Resolves once the tool's worker has loaded it, and the launch has died down. Nothing is checked or run. */
export async function openWarmApp(folder: string, toolId: string) {
  const app = await openApp(folder, homeOn(toolId));
  await Promise.all([app.inPage(nextManifest), call(app, 'tool.open', { toolId })]);
  await sleep(2000);
  return app;
}

/** Calls the engine as the page does. */
export async function call(app: Window, name: string, payload: object) {
  const ask = (...values: unknown[]) => Reflect.get(window, 'toolcrib').call(...values);
  const { ok, reply, message } = await app.inPage(ask, name, payload);
  if (!ok) throw new Error(message);
  return reply;
}
