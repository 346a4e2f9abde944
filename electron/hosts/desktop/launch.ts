import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { packagedApp } from '../../system/packaged-app';

/** How the app was built and started. */
export interface Launch {
  bundleFolder: string;
  /** From `--scripts DIR`. */
  scripts?: string;
  /** From `--language TAG`. */
  language?: string;
  /** From `--background`, as at log-in: no window is shown while an automation is on. */
  background?: boolean;
  /** Absent in a checkout. */
  appId?: string;
  /** The scripts folder that the app was packaged around. */
  builtIn?: string;
}

export function readLaunch(bundleFolder: string): Launch {
  // Not strict: Chromium takes flags of its own.
  const { scripts, language } = parseArgs({
    args: process.argv.slice(1),
    options: { scripts: { type: 'string' }, language: { type: 'string' } },
    strict: false,
  }).values;
  const packaged = packagedApp(bundleFolder);
  return {
    bundleFolder,
    scripts: typeof scripts === 'string' ? resolve(scripts) : undefined,
    language: typeof language === 'string' ? language : undefined,
    background: process.argv.includes('--background'),
    appId: packaged?.appId,
    builtIn: packaged?.scripts,
  };
}

/**
 * An AppImage is one file, with no command beside it, so the packaged app itself takes `list`, `run` and the rest.
 * It does not return if it was given one. This blocks, because Chromium would go on to start and need a display.
 */
export function passOnCommand({ appId, bundleFolder }: Launch): void {
  // An AppImage's own start script may put this flag first.
  const args = process.argv.slice(process.argv[1] === '--no-sandbox' ? 2 : 1);
  if (appId === undefined || !/^([a-z]+|--help|--version)$/.test(args[0] ?? '')) return;
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  const { status } = spawnSync(process.execPath, [join(bundleFolder, 'cli.js'), ...args], { env, stdio: 'inherit' });
  process.exit(status ?? 1);
}
