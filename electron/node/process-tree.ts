import { execFile } from 'node:child_process';
import { readdir, readFile } from 'node:fs/promises';
import { uptime } from 'node:os';
import { win32 } from 'node:path';
import { promisify } from 'node:util';
import { codeOf } from '../common/errors';

export interface ProcessEntry {
  pid: number;
  parent: number;
}

/** Ends a runner and every process it started, also those that left its process group. */
export async function killTree(pid: number): Promise<void> {
  if (process.platform === 'win32') {
    const [command, args] = taskkillCommand(pid, process.env.SystemRoot);
    await promisify(execFile)(command, args, { windowsHide: true }).catch(() => signal(pid, 'SIGKILL'));
    return;
  }
  const descendants = descendantsOf(pid, await listProcesses().catch(() => []));
  // The runner goes last, because it may be the caller.
  for (const each of [...descendants, pid]) {
    signal(-each, 'SIGKILL');
    signal(each, 'SIGKILL');
  }
}

/** Ends what is left of a runner's process group. Windows has none: there, only a living runner has a tree. */
export function killGroup(pid: number): void {
  if (process.platform !== 'win32') signal(-pid, 'SIGKILL');
}

/** By its full path, because an installed app may have nothing on PATH. */
export function taskkillCommand(pid: number, systemRoot = 'C:\\Windows'): [string, string[]] {
  return [win32.join(systemRoot, 'System32', 'taskkill.exe'), ['/pid', String(pid), '/t', '/f']];
}

export function descendantsOf(pid: number, processes: ProcessEntry[]): number[] {
  const family = new Set([pid]);
  for (const member of family) for (const entry of processes) if (entry.parent === member) family.add(entry.pid);
  return [...family].slice(1);
}

/** Whether the process that had this id at the time `since` can still be running. */
export function isAlive(pid: number, since: number): boolean {
  // Ids are handed out again after a restart of the machine.
  const bootTime = Date.now() - uptime() * 1000;
  return since > bootTime - 5000 && signal(pid, 0);
}

function signal(pid: number, name: 'SIGKILL' | 0): boolean {
  try {
    return process.kill(pid, name);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

async function listProcesses(): Promise<ProcessEntry[]> {
  if (process.platform !== 'linux') {
    const { stdout } = await promisify(execFile)('/bin/ps', ['-A', '-o', 'pid=', '-o', 'ppid=']);
    return [...stdout.matchAll(/(\d+)\s+(\d+)/g)].map(([, pid, parent]) => ({
      pid: Number(pid),
      parent: Number(parent),
    }));
  }
  const ids = (await readdir('/proc')).filter((name) => /^\d+$/.test(name));
  return Promise.all(
    ids.map(async (id) => {
      const stat = await readFile(`/proc/${id}/stat`, 'utf8').catch(() => '');
      // The name, in brackets, may hold anything; the state and the parent follow it.
      return { pid: Number(id), parent: Number(stat.slice(stat.lastIndexOf(')')).split(' ')[2]) };
    }),
  );
}
