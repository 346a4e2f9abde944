import { _electron, type Browser, type ElectronApplication, type Page } from '@playwright/test';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { localeVariables } from './chromium';
import { dist, root } from './folders';

export interface Start {
  /** Absent for a launch without --scripts. */
  folder?: string;
  home: string;
  env?: Record<string, string>;
  args?: string[];
  /** A command that ends by becoming the server, such as one that gives it a disk of its own. */
  wrapper?: string[];
}

export interface RunningHost {
  page: Page;
  process: ChildProcess;
  electron?: ElectronApplication;
  /** The address that signs in, in browser mode. */
  url?: string;
  close(): Promise<void>;
}

export function environment({ home, env }: Start) {
  const { ELECTRON_RUN_AS_NODE: _, ...inherited } = process.env;
  // An address that leads nowhere keeps the tests out of the user's keychain.
  const bus = { DBUS_SESSION_BUS_ADDRESS: 'disabled:' };
  return { ...inherited, ...bus, TOOLCRIB_HOME: home, ...localeVariables, ...env } as Record<string, string>;
}

export async function end(child: ChildProcess) {
  if (child.exitCode !== null || child.signalCode !== null) return;
  const exited = once(child, 'exit');
  child.kill();
  await exited;
}

export const electronArguments = ({ folder, args = [] }: Start) => [
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  root,
  ...(folder ? ['--scripts', folder] : []),
  ...args,
];

export async function startDesktop(start: Start): Promise<RunningHost> {
  const electron = await _electron.launch({
    args: electronArguments(start),
    env: environment(start),
    colorScheme: null,
    timeout: 120_000,
  });
  const child = electron.process();
  const page = await electron.firstWindow({ timeout: 120_000 });
  page.setDefaultTimeout(60_000);
  return {
    page,
    electron,
    process: child,
    async close() {
      // A signal quits without asking about runs; the debugger would hold the process open, so it lets go too.
      await Promise.all([end(child), electron.close().catch(() => {})]);
    },
  };
}

export async function startServer(start: Start) {
  const { folder, args = [], wrapper = [] } = start;
  const commandLine = [join(dist, 'cli.js'), 'serve', '--port', '0', ...(folder ? ['--scripts', folder] : []), ...args];
  const [program, ...rest] = [...wrapper, process.execPath, ...commandLine];
  const child = spawn(program, rest, { env: environment(start), stdio: ['ignore', 'pipe', 'pipe'] });
  const url = await new Promise<string>((resolve, reject) => {
    let printed = '';
    child.stderr.on('data', (chunk) => (printed += chunk));
    child.stdout.on('data', (chunk) => {
      const found = /(http:\/\/\S+)\s/.exec((printed += chunk));
      if (found) resolve(found[1]);
    });
    child.on('exit', () => reject(new Error(`The server ended: ${printed}`)));
  });
  return { url, process: child, close: () => end(child) };
}

export async function startInBrowser(start: Start, browser: Browser): Promise<RunningHost> {
  const server = await startServer(start);
  const context = await browser.newContext({
    viewport: { width: 1280, height: 770 },
    locale: 'en-US',
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  await page.goto(server.url);
  return {
    ...server,
    page,
    async close() {
      await context.close();
      await server.close();
    },
  };
}
