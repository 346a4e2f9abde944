import { chromium, expect } from '@playwright/test';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, copyFileSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root, tempFolder, writeFiles, type Files } from './folders';

/** Packages what is in dist/, as `npm run package` does once it has built that. */
export function packageApp(...args: string[]) {
  const out = tempFolder();
  // Compressing the deb would take minutes.
  const env = { ...process.env, DPKG_DEB_COMPRESSOR_TYPE: 'none' };
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [join(root, 'build/package/make.mjs'), ...args, '--out', out],
    { env, encoding: 'utf8' },
  );
  return { status, printed: stdout + stderr, out };
}

export type Workstation = ReturnType<typeof workstation>;

/** The home of a user who is not root, has nothing on PATH, and knows nothing of the checkout. */
export function workstation() {
  const home = mkdtempSync(join(tmpdir(), 'toolcrib workstation-'));
  const nobody = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;
  const { DISPLAY, XAUTHORITY } = process.env;
  const env = { PATH: '', HOME: home, LANG: 'en_US.UTF-8', DBUS_SESSION_BUS_ADDRESS: 'disabled:' };
  const display = { DISPLAY, XAUTHORITY: join(home, '.Xauthority') };
  const closers: (() => Promise<void>)[] = [];
  const handOver = (path: string) => nobody && execFileSync('chown', ['-R', `${nobody.uid}:${nobody.gid}`, path]);
  if (XAUTHORITY) copyFileSync(XAUTHORITY, display.XAUTHORITY);
  chmodSync(home, 0o755);
  handOver(home);

  function start(program: string, args: string[]) {
    return spawn(program, args, {
      ...nobody,
      cwd: home,
      env: { ...env, ...display },
      stdio: ['ignore', 'ignore', 'pipe'],
    });
  }

  return {
    home,
    start,

    write(name: string, files: Files) {
      writeFiles(join(home, name), files);
      handOver(join(home, name));
      return join(home, name);
    },

    /** Moves an unpacked app here. Its owner stays as it was, so after root's build the user cannot write to it. */
    install(unpacked: string, name: string) {
      const folder = join(home, name);
      renameSync(unpacked, folder);
      const [command] = readdirSync(join(folder, 'resources/bin'));
      return { folder, program: join(folder, `${command}-desktop`), command: join(folder, 'resources/bin', command) };
    },

    /** Without a display. */
    run: (program: string, ...args: string[]) =>
      spawnSync(program, args, { ...nobody, cwd: home, env, encoding: 'utf8', maxBuffer: Infinity, timeout: 120_000 }),

    async open(program: string, ...args: string[]) {
      const child = start(program, ['--remote-debugging-port=0', ...args]);
      const exited = once(child, 'exit');
      const close = async () => void (child.kill(), await exited);
      closers.push(close);
      const address = await new Promise<string>((resolve, reject) => {
        let printed = '';
        child.stderr.on('data', (chunk) => {
          const found = /(ws:\/\/\S+)\s/.exec((printed += chunk));
          if (found) resolve(found[1]);
        });
        void exited.then(() => reject(new Error(`The app ended: ${printed}`)));
      });
      const [context] = (await chromium.connectOverCDP(address, { noDefaults: true, isLocal: true })).contexts();
      context.setDefaultTimeout(60_000);
      await expect.poll(() => context.pages().length).toBe(1);
      return { page: context.pages()[0], context, close };
    },

    closeApps: () => Promise.all(closers.splice(0).map((close) => close())),
    remove: () => rmSync(home, { recursive: true, force: true, maxRetries: 3 }),
  };
}
