import { join } from 'node:path';
import type { Outcome } from '../common/automations';
import type { AppEvent } from '../common/contract';
import type { Typed } from '../common/fields';
import { openLanguages, type LanguageOptions, type Languages } from './languages';
import { createPrinters, type Printers } from './printers';
import { openAppLog } from './storage/app-log';
import { startCacheSweeps } from './storage/cache-sweep';
import { homeFolder } from './storage/home';
import { openOperator, type OperatorStore } from './storage/operator';
import { createJsonFiles, type JsonFiles } from './storage/json-files';
import { openScratch } from './storage/scratch';
import { openSettings, type SettingsStore } from './storage/settings';

export interface EngineOptions extends LanguageOptions {
  /** Where data is stored; by default TOOLCRIB_HOME, else the system's place for it. */
  home?: string;
  /** The folder of the built runner, worker and SDK. */
  bundleFolder: string;
  /** Whether changes to scripts are picked up. */
  watch: boolean;
  /** Path fields take only uploads, never a path on this machine. */
  uploads?: boolean;
  /** Set by the desktop app. It has no caller whose working folder could be meant, so tools work in the scripts folder. */
  desktop?: {
    /** An upgrade deletes it. Absent in a checkout. */
    installFolder?: string;
    documentsFolder(): string;
  };
  /** Set by a host that runs the open folder's saved automations. `saved` are the paths of an outcome's results. */
  automations?: { onOutcome?(name: string, outcome: Outcome, saved: string[]): void };
  /** Operator mode hides no tool and no folder from this engine: it runs only what the supervisor has set up. */
  runsSavedAutomations?: boolean;
  /** Each tool waits for a debugger on this port before it loads. */
  inspectPort?: number;
  /** Used in place of the stored values, and never stored. */
  globalOverrides?: [name: string, typed: Typed][];
}

/** What the parts of the engine share, whichever scripts folder is open. */
export interface EngineContext {
  options: EngineOptions;
  home: string;
  scratch: string;
  uploadsFolder?: string;
  jsonFiles: JsonFiles;
  settings: SettingsStore;
  languages: Languages;
  operator: OperatorStore;
  printers: Printers;
  notices: ReadonlySet<string>;
  emit(event: AppEvent): void;
  /** Tells the user, once. */
  notify(message: string): void;
  log(message: string): void;
  logPath: string;
  close(): Promise<void>;
}

// A thousand damaged files must not become a thousand messages; the log has them all.
const mostNotices = 10;

export function createContext(options: EngineOptions, emit: (event: AppEvent) => void): EngineContext {
  const home = options.home ?? homeFolder();
  const appLog = openAppLog(home);
  const scratch = openScratch(home);
  const cacheSweeps = startCacheSweeps(home);
  const notices = new Set<string>();

  function notify(message: string): void {
    if (notices.has(message)) return;
    appLog.write(message);
    if (notices.size >= mostNotices) return;
    notices.add(message);
    emit({ type: 'notice', message });
  }

  const jsonFiles = createJsonFiles(notify);
  const settings = openSettings(home, jsonFiles);
  const languages = openLanguages(options, { bundleFolder: options.bundleFolder, home }, settings, notify);
  return {
    options,
    home,
    scratch: scratch.folder,
    uploadsFolder: options.uploads ? join(scratch.folder, 'uploads') : undefined,
    jsonFiles,
    settings,
    languages,
    operator: openOperator(home, jsonFiles),
    printers: createPrinters({
      home,
      scratch: scratch.folder,
      bundleFolder: options.bundleFolder,
      jsonFiles,
      emit,
      log: appLog.write,
    }),
    notices,
    emit,
    notify,
    log: appLog.write,
    logPath: appLog.path,
    async close() {
      await jsonFiles.flush();
      await Promise.all([scratch.close(), cacheSweeps.close()]);
      languages.close();
    },
  };
}
