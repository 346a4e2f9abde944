import { execFile } from 'node:child_process';
import { readFile, realpath } from 'node:fs/promises';
import { promisify } from 'node:util';

/** File systems on which a change made by another machine raises no event here. */
const remoteTypes =
  /^(nfs\d?|cifs|smb\w*|afpfs|webdav|davfs|9p|drvfs|vboxsf|virtiofs|ceph|afs|(mac|osx)fuse|fuse\..+)$/;

export async function isOnNetworkShare(folder: string): Promise<boolean> {
  try {
    // This also turns a mapped drive into the share behind it.
    const path = await realpath(folder);
    if (process.platform === 'win32') return isSharePath(path);
    if (process.platform === 'linux') return isOnRemoteMount(path, await readFile('/proc/self/mounts', 'utf8'));
    return isOnRemoteMount(path, (await promisify(execFile)('/sbin/mount', { timeout: 5000 })).stdout);
  } catch {
    return false;
  }
}

export function isSharePath(windowsPath: string): boolean {
  return /^\\\\(\?\\UNC\\|[^?.\\])/i.test(windowsPath);
}

/** `table` is Linux's list of mounts, or what `mount` prints on macOS. */
export function isOnRemoteMount(path: string, table: string): boolean {
  let nearest = { point: '', type: '' };
  for (const line of table.split('\n')) {
    const [, escaped, type = ''] = / on (\/.*) \((\w+)[,)]/.exec(line) ?? /^\S+ (\S+) (\S+)/.exec(line) ?? [];
    const point = escaped
      ?.replace(/\\([0-7]{3})/g, (_, code) => String.fromCharCode(parseInt(code, 8)))
      .replace(/\/?$/, '/');
    if (point && `${path}/`.startsWith(point) && point.length >= nearest.point.length) nearest = { point, type };
  }
  return remoteTypes.test(nearest.type);
}
