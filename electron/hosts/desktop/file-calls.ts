import { app, shell } from 'electron';
import { existsSync } from 'node:fs';
import { chmod, copyFile, mkdir, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { DesktopCallName, Handlers } from '../../common/contract';
import { fileReason } from '../../common/errors';
import { externalLink } from '../../common/links';
import { t } from '../../common/messages';
import type { RunFile } from '../../common/outputs';
import { couldRun } from '../../system/executable';
import { copyWithoutReplacing } from '../../system/file-names';
import { renameWithRetry } from '../../system/rename-with-retry';
import type { Desktop } from './desktop';
import { pickFolder, pickPaths, pickSavePath } from './dialogs';

type Names = Extract<DesktopCallName, `${'paths' | 'file' | 'page' | 'link'}.${string}`>;

const letterRegions = ['BZ', 'CA', 'CL', 'CO', 'CR', 'GT', 'MX', 'NI', 'PA', 'PH', 'PR', 'SV', 'US', 'VE'];

export function fileCalls(desktop: Desktop): Handlers<Names> {
  const { engine, window, picked } = desktop;
  const pathOf = ({ runId, file }: Pick<RunFile, 'runId' | 'file'>): Promise<string> => engine.runFilePath(runId, file);
  const saved = new Set<string>();

  /** Written beside its place first, so that a full disk cannot cost the user the file they chose to replace. */
  async function saveAs(name: string, write: (path: string) => Promise<void>): Promise<string | null> {
    const path = await pickSavePath(desktop, { name });
    if (path === null) return null;
    const partial = join(dirname(path), `.toolcrib-${process.pid}-${Date.now()}.partial`);
    try {
      await write(partial);
      await renameWithRetry(partial, path);
    } catch (error) {
      await rm(partial, { force: true }).catch(() => {});
      throw notSaved(basename(path), error);
    }
    saved.add(path);
    return path;
  }

  return {
    async 'paths.pick'(request) {
      const paths = await pickPaths(desktop, request);
      for (const path of paths) picked.add(path);
      return paths;
    },
    async 'file.save'(file) {
      const source = await pathOf(file);
      return saveAs(file.name, (path) => copyFile(source, path));
    },
    'file.saveBytes': ({ name, bytes }) => saveAs(name, (path) => writeFile(path, bytes)),
    'page.savePdf': ({ name }) =>
      saveAs(name.replace(/(\.pdf)?$/i, '.pdf'), async (path) =>
        writeFile(path, await window.webContents.printToPDF({ printBackground: true, pageSize: paperSize() })),
      ),
    async 'file.saveAll'({ files }) {
      const folder = await pickFolder(desktop, t('Save all in'), 'save');
      if (folder === null) return null;
      for (const file of files) {
        const warnings = file.warnings && (await pathOf(file.warnings));
        await copyWithoutReplacing(await pathOf(file), folder, file.name, warnings).catch((error: unknown) => {
          throw notSaved(file.name, error);
        });
      }
      saved.add(folder);
      return folder;
    },
    async 'file.open'({ confirmed, ...file }) {
      const path = await pathOf(file);
      if (!confirmed && (await couldRun(path))) return 'executable';
      await openWithSystem(await readOnlyCopy(path));
      return 'opened';
    },
    'file.show': async (file) => shell.showItemInFolder(await pathOf(file)),
    async 'file.openSaved'({ path, inFolder }) {
      if (!saved.has(path)) throw new Error('Only what the app has saved can be opened.');
      const stats = await stat(path).catch((error: unknown) => Promise.reject(notOpened(path, error)));
      if (inFolder || (!stats.isDirectory() && (await couldRun(path)))) shell.showItemInFolder(path);
      else await openWithSystem(path);
    },
    'link.open': ({ url }) => shell.openExternal(externalLink(url)),
  };
}

export async function openWithSystem(path: string): Promise<void> {
  const failure = await shell.openPath(path);
  if (failure) throw notOpened(path, failure.replace(/\.\s*$/, ''));
}

/** So that an editor asks where to save: changes made to history's own file would be deleted with the run. */
async function readOnlyCopy(path: string): Promise<string> {
  const copy = join(dirname(path), '..', 'exports', 'opened', basename(path));
  try {
    if (existsSync(copy)) return copy;
    await mkdir(dirname(copy), { recursive: true });
    await copyFile(path, copy);
    await chmod(copy, (await stat(path)).mode & 0o555);
    return copy;
  } catch (error) {
    throw notOpened(path, error);
  }
}

/** By the region, not the language: Windows is often in US English where the paper is A4. */
function paperSize(): 'Letter' | 'A4' {
  const region = app.getLocaleCountryCode() || /-([A-Z]{2})\b/.exec(app.getSystemLocale())?.[1];
  return letterRegions.includes(region ?? '') ? 'Letter' : 'A4';
}

function notOpened(path: string, cause: unknown): Error {
  const values = { file: basename(path), reason: fileReason(cause) };
  return new Error(t('"{file}" could not be opened: {reason}.', values), { cause });
}

function notSaved(name: string, cause: unknown): Error {
  return new Error(t('"{file}" could not be saved: {reason}.', { file: name, reason: fileReason(cause) }), { cause });
}
