import { dialog, type FileFilter } from 'electron';
import { homedir } from 'node:os';
import { dirname, extname, join } from 'node:path';
import type { Payload } from '../../common/contract';
import { t } from '../../common/messages';
import { safeFileName } from '../../system/file-names';
import type { Desktop } from './desktop';

const foldersRemembered = 200;

/** Electron's dialogs do not remember their last folder, and GTK's would open on "Recent", where none can be chosen. */
function lastFolder({ store }: Desktop, memory: string): string {
  const { dialogFolders = [] } = store.current;
  return (dialogFolders.find(([key]) => key === memory) ?? dialogFolders[0])?.[1] ?? homedir();
}

function rememberFolder({ store }: Desktop, memory: string, folder: string): void {
  const others = (store.current.dialogFolders ?? []).filter(([key]) => key !== memory);
  store.remember({ dialogFolders: [[memory, folder], ...others.slice(0, foldersRemembered - 1)] });
}

function filtersFor(accept: string[]): FileFilter[] {
  if (accept.length === 0) return [];
  // GTK tells upper case from lower, and cameras and old machines write names in capitals.
  const spellings = process.platform === 'linux' ? accept.flatMap((end) => [end, end.toUpperCase()]) : accept;
  return [
    { name: accept.join(', '), extensions: spellings.map((end) => end.slice(1)) },
    { name: t('All files'), extensions: ['*'] },
  ];
}

export async function pickPaths(desktop: Desktop, request: Payload<'paths.pick'>): Promise<string[]> {
  const { mode, multiple, accept, title, memory } = request;
  if (mode === 'saveAs') return [await pickSavePath(desktop, { title, accept, memory })].flatMap((path) => path ?? []);
  const { filePaths } = await dialog.showOpenDialog(desktop.window, {
    title,
    defaultPath: lastFolder(desktop, memory),
    filters: mode === 'file' ? filtersFor(accept) : [],
    properties: [
      ...(mode === 'file' ? (['openFile'] as const) : (['openDirectory', 'createDirectory'] as const)),
      ...(multiple ? (['multiSelections'] as const) : []),
    ],
  });
  if (filePaths[0]) rememberFolder(desktop, memory, mode === 'file' ? dirname(filePaths[0]) : filePaths[0]);
  return filePaths;
}

export async function pickFolder(desktop: Desktop, title: string, memory: string): Promise<string | null> {
  return (await pickPaths(desktop, { mode: 'folder', multiple: false, accept: [], title, memory }))[0] ?? null;
}

interface SaveRequest {
  title?: string;
  name?: string;
  accept?: string[];
  memory?: string;
}

/** The system's dialog asks before a file is replaced. */
export async function pickSavePath(desktop: Desktop, request: SaveRequest): Promise<string | null> {
  const name = request.name === undefined ? '' : safeFileName(request.name);
  const { title = t('Save'), memory = 'save', accept = extname(name) ? [extname(name).toLowerCase()] : [] } = request;
  const folder = lastFolder(desktop, memory);
  const { canceled, filePath } = await dialog.showSaveDialog(desktop.window, {
    title,
    defaultPath: join(folder, name),
    filters: filtersFor(accept),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled || !filePath) return null;
  rememberFolder(desktop, memory, dirname(filePath));
  return filePath;
}

/** True when nothing is running or automated, or the user agrees to stop it. `stopLabel` is for the button that agrees. */
export async function mayStopRuns({ engine, window }: Desktop, stopLabel: string): Promise<boolean> {
  const titles = [...new Set(engine.activeRuns().map(({ toolTitle }) => toolTitle))];
  const automations = engine.automations().flatMap(({ name, paused }) => (paused ? [] : name));
  const isChanging = engine.isChangingFiles();
  if ((titles.length + automations.length === 0 && !isChanging) || window.isDestroyed()) return true;
  const [message = '', ...details] = [
    titles.length === 1 && t('"{tool}" is still running.', { tool: titles.join() }),
    titles.length > 1 &&
      t('{count, plural, one {# tool is} other {# tools are}} still running.', { count: titles.length }),
    isChanging && t('Files are still being changed.'),
    automations.length > 0 &&
      t(
        '{count, plural, one {# automation} other {# automations}} will stop until this scripts folder is open again.',
        { count: automations.length },
      ),
    ...automations,
  ].filter((line) => line !== false);
  // A question that belongs to a hidden window would be hidden too.
  if (!window.isVisible()) window.show();
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    title: t('Still running'),
    message,
    detail: details.join('\n'),
    buttons: [t('Keep running'), stopLabel],
    defaultId: 0,
    cancelId: 0,
    noLink: true,
  });
  return response === 1;
}
