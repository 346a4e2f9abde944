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

/** Has a value of its own in each runner. Programs inherit it, which on Linux finds those whose parent has gone. */
export const runnerVariable = 'TOOLCRIB_RUNNER';

/** Ends a runner and every process it started, also those that left its process group. */
export async function killTree(pid: number, mark?: string): Promise<void> {
  if (process.platform === 'win32') {
    const [command, args] = taskkillCommand(pid, process.env.SystemRoot);
    await promisify(execFile)(command, args, { windowsHide: true }).catch(() => signal(pid, 'SIGKILL'));
    return;
  }
  const [processes, marked] = await Promise.all([listProcesses().catch(() => []), markedProcesses(mark)]);
  const others = new Set([...descendantsOf(pid, processes), ...marked.filter((each) => each !== pid)]);
  // The runner goes last, because it may be the caller.
  for (const each of [...others, pid]) {
    signal(-each, 'SIGKILL');
    signal(each, 'SIGKILL');
  }
}

/** Ends what a runner that died has left. Windows has no process groups: there, only a living runner has a tree. */
export async function killRemains(pid: number, mark: string): Promise<void> {
  if (process.platform === 'win32') return;
  for (const each of [-pid, ...(await markedProcesses(mark))]) signal(each, 'SIGKILL');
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
  // Ids are handed out again after a restart of the machine, and in a container each launch gets the same one.
  const seconds = pid === process.pid ? process.uptime() : uptime();
  return since > Date.now() - seconds * 1000 - 5000 && signal(pid, 0);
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
  // The name, in brackets, may hold anything; the state and the parent follow it.
  return (await readProc('stat')).map(([pid, stat]) => ({
    pid,
    parent: Number(stat.slice(stat.lastIndexOf(')')).split(' ')[2]),
  }));
}

async function markedProcesses(mark: string | undefined): Promise<number[]> {
  if (!mark || process.platform !== 'linux') return [];
  return (await readProc('environ')).flatMap(([pid, text]) =>
    text.includes(`${runnerVariable}=${mark}\0`) ? pid : [],
  );
}

async function readProc(file: string): Promise<[pid: number, text: string][]> {
  const ids = (await readdir('/proc').catch(() => [])).filter((name) => /^\d+$/.test(name));
  return Promise.all(
    ids.map(async (id) => [Number(id), await readFile(`/proc/${id}/${file}`, 'latin1').catch(() => '')]),
  );
}
