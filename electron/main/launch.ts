import { app } from 'electron';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';

/** How the app was built and started. */
export interface Launch {
  bundleFolder: string;
  /** From `--scripts DIR`. */
  scripts?: string;
  /** The scripts folder that the app was packaged around. Its data is stored by id, so the app can be moved. */
  builtIn?: { folder: string; dataId: string };
}

export function readLaunch(bundleFolder: string): Launch {
  // Not strict: Chromium takes flags of its own.
  const { scripts } = parseArgs({ args: process.argv.slice(1), options: { scripts: { type: 'string' } }, strict: false }).values;
  const folder = join(process.resourcesPath, 'scripts');
  return {
    bundleFolder,
    scripts: typeof scripts === 'string' ? resolve(scripts) : undefined,
    builtIn: app.isPackaged && existsSync(folder) ? { folder, dataId: `app:${app.name}` } : undefined,
  };
}
