import * as z from 'zod/mini';
import { isThemeChoice, type ThemeChoice } from '../themes';
import { call, nothing, runFile } from './call';
import { sentOutputs } from './output-calls';

export interface DesktopState {
  recentFolders: string[];
  /** The app was built around one scripts folder and opens no other. */
  fixedFolder: boolean;
}

export const preferences = z.object({
  theme: z.custom<ThemeChoice>(isThemeChoice),
  size: z.enum(['normal', 'large']),
  lastTool: z.string(),
  pinnedTools: z.array(z.string()),
  recentTools: z.array(z.string()),
  knownBadges: z.array(z.string()),
});

/** What only the desktop host can do. A cancelled dialog gives null or an empty list. */
export const desktopCalls = {
  'desktop.state': call(nothing).returns<DesktopState>(),
  'desktop.about': call(nothing).returns<void>(),
  /** Changes it where `on` is given, and tells how it is then. */
  'desktop.startAtLogin': call(z.object({ on: z.optional(z.boolean()) })).returns<boolean>(),
  'desktop.remember': call(z.partial(preferences)).returns<void>(),

  /** Shows the dialog only; `folder.open` opens what it returns. */
  'folder.choose': call(nothing).returns<string | null>(),
  /** Opens a chosen or recent folder. On `untrusted` nothing was loaded: ask, then call again with `trust`. */
  'folder.open': call(z.object({ path: z.string(), trust: z.boolean() })).returns<'opened' | 'untrusted'>(),
  'folder.openExamples': call(nothing).returns<void>(),
  'folder.show': call(nothing).returns<void>(),
  /** Writes a working template and returns its path within the folder. */
  'folder.newScript': call(z.object({ name: z.string() })).returns<string>(),

  /** The dialog reopens where it was last used with the same `memory`. */
  'paths.pick': call(
    z.object({
      mode: z.enum(['file', 'folder', 'saveAs']),
      multiple: z.boolean(),
      accept: z.array(z.string()),
      title: z.string(),
      memory: z.string(),
    }),
  ).returns<string[]>(),

  /** Each returns the paths of copies that last for as long as a form or stored data may name them. */
  'input.fromOutputs': call(sentOutputs).returns<string[]>(),
  'input.fromBytes': call(z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) })).returns<string[]>(),
  /** Hands the drag that the page has begun to the system, with a copy of the file. */
  'input.drag': call(runFile).returns<void>(),

  /** Each returns where it saved. */
  'file.save': call(runFile).returns<string | null>(),
  'file.saveAll': call(z.object({ files: z.array(runFile) })).returns<string | null>(),
  'file.saveBytes': call(z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) })).returns<string | null>(),
  'page.savePdf': call(z.object({ name: z.string() })).returns<string | null>(),
  /** Opens nothing and says `executable` where the file could run as a program, unless `confirmed`. */
  'file.open': call(z.extend(runFile, { confirmed: z.boolean() })).returns<'opened' | 'executable'>(),
  'file.show': call(runFile).returns<void>(),
  /** Only a path that one of the calls above has returned. A file that could run as a program is shown in its folder. */
  'file.openSaved': call(z.object({ path: z.string(), inFolder: z.boolean() })).returns<void>(),
  'link.open': call(z.object({ url: z.string() })).returns<void>(),
};
