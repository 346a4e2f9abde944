import { ipcMain, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import * as z from 'zod/mini';
import type { AppEvent, DesktopCallName, Handlers } from '../../common/contract';
import { desktopCalls } from '../../common/contract/desktop-calls';
import { dispatch } from '../../common/contract/dispatch';
import { channels } from '../../common/desktop-bridge';
import type { Typed } from '../../common/fields';
import { textsIn } from '../../common/form-values';
import { toPreferences } from '../../common/preferences';
import type { Desktop } from './desktop';
import { isOwnPage } from './security';

export function sendEvent({ window }: Desktop, event: AppEvent): void {
  if (!window.isDestroyed() && !window.webContents.isCrashed()) window.webContents.send(channels.event, event);
}

export function connectPage(desktop: Desktop, handlers: Handlers<DesktopCallName>): void {
  const { engine, store, window, picked } = desktop;

  /** Called before any `await`: the frame may be gone afterwards. */
  const isFromPage = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    !window.isDestroyed() &&
    sender === window.webContents &&
    senderFrame?.parent === null &&
    isOwnPage(senderFrame.url);

  function handle(channel: string, answer: (...values: unknown[]) => unknown): void {
    ipcMain.handle(channel, (event, ...values: unknown[]) => {
      if (!isFromPage(event)) throw new Error("Only the app's own page may call it.");
      return answer(...values);
    });
  }

  handle(channels.call, (name, payload) =>
    Object.hasOwn(desktopCalls, String(name))
      ? dispatch(desktopCalls, String(name), payload, (known, checked) => handlers[known](checked))
      : engine.answer(String(name), payload).then((answer) => {
          // So that the form can show a sample's picture.
          if (name === 'tool.sample' && answer.ok) for (const path of textsIn(answer.reply as Typed)) picked.add(path);
          return answer;
        }),
  );
  handle(channels.dropped, (paths) => z.parse(z.array(z.string()), paths).forEach((path) => picked.add(path)));
  ipcMain.on(channels.preferences, (event) => {
    event.returnValue = toPreferences(isFromPage(event) ? store.current : {});
  });
  engine.listen((event) => sendEvent(desktop, event));
}
