import { join } from 'node:path';
import type { DesktopCallName, Handlers } from '../../common/contract';
import { codeOf, messageOf } from '../../common/errors';
import { t } from '../../common/messages';
import { folderKey } from '../../engine/storage/home';
import { newScript } from '../../system/author-kit';
import type { Desktop } from './desktop';
import { mayStopRuns, pickFolder } from './dialogs';
import { copyOfExamples } from './examples';
import { openWithSystem } from './file-calls';
import type { Launch } from './launch';

const recentKept = 8;

type FolderOwner = Pick<Desktop, 'engine' | 'store'>;

function isTrusted({ store }: FolderOwner, path: string): boolean {
  return store.current.trustedFolders?.includes(folderKey(path)) ?? false;
}

async function openAndTrust({ engine, store }: FolderOwner, path: string): Promise<void> {
  await engine.openFolder(path);
  const { recentFolders = [], trustedFolders = [] } = store.current;
  store.remember({
    folder: path,
    recentFolders: [path, ...recentFolders.filter((other) => folderKey(other) !== folderKey(path))].slice(
      0,
      recentKept,
    ),
    trustedFolders: [...new Set([...trustedFolders, folderKey(path)])],
  });
}

/** The folder built into the app, else the one on the command line, else the last one. */
export async function openAtLaunch(owner: FolderOwner, { builtIn, scripts }: Launch): Promise<void> {
  const { engine, store } = owner;
  const { folder } = store.current;
  try {
    if (builtIn) return await engine.openFolder(builtIn);
    // A shortcut names the same share every morning, and it may not be there yet.
    const path = scripts ?? folder;
    if (path === undefined) return;
    if (folder !== undefined && folderKey(path) === folderKey(folder) && isTrusted(owner, path)) {
      await engine.openFolder(path, { mayBeAway: true });
    } else if (scripts !== undefined) await openAndTrust(owner, scripts);
  } catch (error) {
    engine.notify(messageOf(error));
    // Operators still get the folder that they were given.
    const own = codeOf(error) === 'LOCKED_FOLDER' ? (error as { folder: string }).folder : undefined;
    if (own === undefined || !isTrusted(owner, own)) return;
    await engine.openFolder(own, { mayBeAway: true }).catch((thrown: unknown) => engine.notify(messageOf(thrown)));
  }
}

function requireChoice({ engine }: Desktop, { builtIn }: Launch): void {
  engine.requireUnlocked();
  if (builtIn) throw new Error(t('This app opens only its own scripts folder.'));
}

export async function switchFolder(desktop: Desktop, launch: Launch, path: string): Promise<void> {
  const current = desktop.engine.folder();
  if (current && folderKey(current.path) === folderKey(path)) return;
  requireChoice(desktop, launch);
  if (await mayStopRuns(desktop, t('Stop and change folder'))) await openAndTrust(desktop, path);
}

export function folderCalls(desktop: Desktop, launch: Launch): Handlers<Extract<DesktopCallName, `folder.${string}`>> {
  const { engine, store } = desktop;
  let chosen: string | null = null;

  function folderToEdit(): string {
    engine.requireUnlocked();
    const folder = engine.folder();
    if (!folder) throw new Error(t('No scripts folder is open.'));
    return folder.path;
  }

  return {
    async 'folder.choose'() {
      requireChoice(desktop, launch);
      return (chosen = await pickFolder(desktop, t('Choose a scripts folder'), 'scripts'));
    },
    async 'folder.open'({ path, trust }) {
      requireChoice(desktop, launch);
      // Opening a folder runs its code, so the page cannot name one that the user has not.
      if (path !== chosen && !store.current.recentFolders?.includes(path))
        throw new Error(t('Choose that folder first.'));
      if (!trust && !isTrusted(desktop, path)) return 'untrusted';
      await switchFolder(desktop, launch, path);
      return 'opened';
    },
    async 'folder.openExamples'() {
      requireChoice(desktop, launch);
      const source = join(launch.bundleFolder, '..', 'scripts-examples');
      await switchFolder(
        desktop,
        launch,
        await copyOfExamples(source, engine.home, (path) => isTrusted(desktop, path)),
      );
    },
    'folder.show': () => openWithSystem(folderToEdit()),
    'folder.newScript': ({ name }) => newScript(folderToEdit(), name, launch.bundleFolder),
  };
}
