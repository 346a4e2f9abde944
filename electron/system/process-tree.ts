import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { uptime } from 'node:os';
import { promisify } from 'node:util';
import { codeOf } from '../common/errors';
import { systemProgram, windowsPowerShell } from './program-command';

export interface ProcessEntry {
  pid: number;
  parent: number;
  group?: number;
  /** In milliseconds since 1970; listed only on Windows. */
  started?: number;
}

/** A program that a script started, and when it had its id, in milliseconds since 1970. */
export interface StartedProgram {
  pid: number;
  from: number;
  until?: number;
}

/** What is known of the programs that a runner started. */
export interface Offspring {
  /** The value of `runnerVariable` since the last run that ended well. */
  mark?: string;
  /** Programs that live on, with all that they start. */
  leftOpen?: number[];
  /** Needed on Windows, which has no process groups and does not show another process's environment. */
  programs?: StartedProgram[];
}

/**
 * Programs inherit this variable, which on Linux finds those whose parent has gone. Its value differs in each runner,
 * and changes after each run that ends well, so that what such a run left open is not found.
 */
export const runnerVariable = 'TOOLCRIB_RUNNER';

/** In milliseconds. A virus scanner or a broken WMI service can hold Windows' own programs for ever. */
const systemPatience = 10_000;

/** Ends a runner and every process it started, also those that left its process group, but for those left open. */
export async function killTree(pid: number, offspring: Offspring = {}): Promise<void> {
  if (process.platform !== 'win32') return killWithSignals(pid, offspring, true);
  const { leftOpen = [], programs = [] } = offspring;
  const running = programs.flatMap((each) =>
    each.until === undefined && !leftOpen.includes(each.pid) ? each.pid : [],
  );
  const ended = await Promise.all((leftOpen.length > 0 ? running : [pid]).map(taskkill));
  if (ended.includes(false)) for (const each of running) signal(each, 'SIGKILL');
  if (ended.includes(false) || leftOpen.length > 0) signal(pid, 'SIGKILL');
}

/** Ends what a runner that has gone left behind. `crashed` says that `killTree` has not run. */
export async function killRemains(pid: number, offspring: Offspring, crashed: boolean): Promise<void> {
  if (process.platform !== 'win32') return killWithSignals(pid, offspring, false);
  const { leftOpen = [], programs = [] } = offspring;
  const parents = programs.filter((each) => (crashed || each.until !== undefined) && !leftOpen.includes(each.pid));
  // Listing processes takes Windows about a second, so only a runner that may have left orphans pays for it.
  if (parents.length === 0) return;
  const now = Date.now();
  const spans = parents.map((each) => ({ until: now, ...each }));
  for (const each of orphansOf(spans, await listWindowsProcesses().catch(() => []))) signal(each, 'SIGKILL');
}

async function killWithSignals(pid: number, { mark, leftOpen = [] }: Offspring, isRunning: boolean): Promise<void> {
  const [processes, marks] = await Promise.all([listProcesses().catch(() => []), readMarks()]);
  const spared = new Set(leftOpen.flatMap((each) => [each, ...descendantsOf(each, processes)]));
  const descendants = isRunning ? descendantsOf(pid, processes) : [];
  const group = processes.flatMap((each) => (each.group === pid && each.pid !== pid ? each.pid : []));
  // An orphan with an older mark was left by a run that ended well, as `editor &` leaves one.
  for (const each of group) if ((marks.get(each) ?? mark) !== mark && !descendants.includes(each)) spared.add(each);
  const marked = [...marks].flatMap(([each, value]) => (value === mark && each !== pid ? each : []));
  for (const each of new Set([...descendants, ...group, ...marked])) {
    if (spared.has(each)) continue;
    signal(-each, 'SIGKILL');
    signal(each, 'SIGKILL');
  }
  // The runner goes last, because it may be the caller.
  if (!group.some((each) => spared.has(each))) signal(-pid, 'SIGKILL');
  if (isRunning) signal(pid, 'SIGKILL');
}

export function taskkillCommand(pid: number, systemRoot?: string): [string, string[]] {
  return [systemProgram('taskkill.exe', systemRoot), ['/pid', String(pid), '/t', '/f']];
}

function taskkill(pid: number): Promise<boolean> {
  return outputOf(...taskkillCommand(pid)).then(
    () => true,
    () => false,
  );
}

export function descendantsOf(pid: number, processes: ProcessEntry[]): number[] {
  const family = new Set([pid]);
  for (const member of family) for (const entry of processes) if (entry.parent === member) family.add(entry.pid);
  return [...family].slice(1);
}

/**
 * What is left of these programs and of all that they started. Windows remembers the id of a parent that has gone, but
 * also hands that id out again, so a process counts only if it started while its parent had the id.
 */
export function orphansOf(programs: Required<StartedProgram>[], processes: ProcessEntry[]): number[] {
  const found = new Set<number>();
  const parents = [...programs];
  for (const { pid, from, until } of parents) {
    for (const { started = NaN, ...entry } of processes) {
      const isFamily = (entry.parent === pid || entry.pid === pid) && started >= from && started <= until;
      if (!isFamily || found.has(entry.pid)) continue;
      found.add(entry.pid);
      parents.push({ pid: entry.pid, from: started, until: Infinity });
    }
  }
  return [...found];
}

/** How much a program and its descendants have written, to any file or pipe. Only Linux tells; elsewhere it is 0. */
export function bytesWrittenBy(pid: number): number {
  if (process.platform !== 'linux') return 0;
  try {
    const own = Number(/^wchar: (\d+)/m.exec(readFileSync(`/proc/${pid}/io`, 'latin1'))?.[1] ?? 0);
    return readdirSync(`/proc/${pid}/task`)
      .flatMap((task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'latin1').match(/\d+/g) ?? [])
      .reduce((sum, child) => sum + bytesWrittenBy(Number(child)), own);
  } catch {
    // It has just ended, or belongs to another user.
    return 0;
  }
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

async function outputOf(program: string, args: string[]): Promise<string> {
  return (await promisify(execFile)(program, args, { windowsHide: true, timeout: systemPatience })).stdout;
}

function rowsOfThree(text: string): number[][] {
  return [...text.matchAll(/^ *(\d+) +(\d+) +(\d+)\s*$/gm)].map((row) => row.slice(1).map(Number));
}

async function listWindowsProcesses(): Promise<ProcessEntry[]> {
  const script =
    'Get-CimInstance Win32_Process | Where-Object CreationDate | ForEach-Object { ' +
    "($_.ProcessId, $_.ParentProcessId, ([DateTimeOffset]$_.CreationDate).ToUnixTimeMilliseconds()) -join ' ' }";
  const text = await outputOf(windowsPowerShell(), ['-NoProfile', '-NonInteractive', '-Command', script]);
  return rowsOfThree(text).map(([pid = 0, parent = 0, started]) => ({ pid, parent, started }));
}

async function listProcesses(): Promise<ProcessEntry[]> {
  if (process.platform !== 'linux') {
    const text = await outputOf('/bin/ps', ['-A', '-o', 'pid=', '-o', 'ppid=', '-o', 'pgid=']);
    return rowsOfThree(text).map(([pid = 0, parent = 0, group]) => ({ pid, parent, group }));
  }
  return (await readProc('stat')).map(([pid, stat]) => {
    // The name, in brackets, may hold anything; the state, the parent and the group follow it.
    const [, , parent, group] = stat.slice(stat.lastIndexOf(')')).split(' ');
    return { pid, parent: Number(parent), group: Number(group) };
  });
}

async function readMarks(): Promise<Map<number, string>> {
  const variable = new RegExp(`(?:^|\0)${runnerVariable}=([^\0]*)`);
  const environments = process.platform === 'linux' ? await readProc('environ') : [];
  return new Map(
    environments.flatMap(([pid, text]) => {
      const mark = variable.exec(text)?.[1];
      return mark === undefined ? [] : [[pid, mark] as const];
    }),
  );
}

async function readProc(file: string): Promise<[pid: number, text: string][]> {
  const ids = (await readdir('/proc').catch(() => [])).filter((name) => /^\d+$/.test(name));
  return Promise.all(
    ids.map(async (id) => [Number(id), await readFile(`/proc/${id}/${file}`, 'latin1').catch(() => '')]),
  );
}
