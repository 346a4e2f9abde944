import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { t } from '../../common/messages';

const isWindows = process.platform === 'win32';
const oldest = '3.9';
/** In milliseconds. A Python on a share, or behind a virus scanner, is slow to start. */
const patience = 10_000;

const found = new Map<string, string>();
/** When a program last failed to answer in time. The folder's other scripts do not each wait for it again. */
const silentAt = new Map<string, number>();

/** The program that runs a folder's scripts. `setting` is what toolcrib.json says. Throws what to do without one. */
export async function findInterpreter(folder: string, setting: string | true): Promise<string> {
  const own = ownInterpreter(folder, setting);
  // The search stops at the folder's own: another Python would have other packages.
  const candidates =
    own === undefined ? onPath(isWindows ? ['python', 'py', 'python3'] : ['python3', 'python']) : [own];
  const key = candidates.join('\n');
  const known = found.get(key);
  if (known) return known;
  let tooOld: string | undefined;
  for (const candidate of candidates) {
    const [major = '0', minor = '0'] = await probe(candidate);
    if (Number(major) > 3 || (major === '3' && Number(minor) >= 9)) {
      found.set(key, candidate);
      return candidate;
    }
    if (major !== '0')
      tooOld ??= t('"{python}" is Python {version}, and {oldest} or later is needed.', {
        python: candidate,
        version: `${major}.${minor}`,
        oldest,
      });
  }
  if (tooOld) throw new Error(tooOld);
  throw new Error(
    own === undefined
      ? t(
          'Python {oldest} or later is needed, and was not found. Install it, or give its path as "python" in toolcrib.json.',
          { oldest },
        )
      : t(
          '"{python}" does not start as Python {oldest} or later. Repair it, or give another path as "python" in toolcrib.json.',
          { python: own, oldest },
        ),
  );
}

function ownInterpreter(folder: string, setting: string | true): string | undefined {
  if (setting !== true) {
    // The same toolcrib.json is read on every system.
    const path = resolve(folder, setting.replaceAll('\\', '/'));
    return inInstallation(path) ?? (/[\\/]/.test(setting) || existsSync(path) ? path : (onPath([setting])[0] ?? path));
  }
  const environment = join(folder, '.venv');
  if (existsSync(environment)) return inInstallation(environment) ?? environment;
  return inInstallation(join(folder, 'python'));
}

function inInstallation(folder: string): string | undefined {
  const places = isWindows ? ['Scripts/python.exe', 'python.exe'] : ['bin/python3', 'bin/python'];
  return places.map((place) => join(folder, place)).find((path) => existsSync(path));
}

function onPath(names: string[]): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const files = names.map((name) => (isWindows && !/\.exe$/i.test(name) ? `${name}.exe` : name));
  const all = files.flatMap((file) => folders.map((each) => resolve(each.replace(/^"(.*)"$/, '$1'), file)));
  // Windows denies that the aliases in WindowsApps exist. They come last, because without Python they only point to the Store.
  const isAlias = (path: string): boolean => path.includes('\\WindowsApps\\');
  return [...new Set([...all.filter((path) => !isAlias(path) && existsSync(path)), ...all.filter(isAlias)])];
}

async function probe(program: string): Promise<string[]> {
  if (performance.now() - (silentAt.get(program) ?? -Infinity) < patience) return [];
  try {
    const options = { windowsHide: true, timeout: patience };
    const { stdout } = await promisify(execFile)(
      program,
      ['-I', '-S', '-c', 'import sys; print(*sys.version_info[:2])'],
      options,
    );
    return /^(\d+) (\d+)\s*$/m.exec(stdout)?.slice(1) ?? [];
  } catch (error) {
    if ((error as { killed?: boolean }).killed) silentAt.set(program, performance.now());
    return [];
  }
}
