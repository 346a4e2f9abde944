// Memory and processor time of a process and all that it has started, from Linux's /proc.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

export const canReadProcesses = process.platform === 'linux';

function read(pid: number, file: string) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    // It has just ended.
    return '';
  }
}

/** The fields that follow the program's name. */
const statOf = (pid: number) =>
  read(pid, 'stat')
    .replace(/^.*\) /, '')
    .split(' ')
    .map(Number);

function family(pid: number, all = readdirSync('/proc').map(Number).filter(Boolean)): number[] {
  return [pid, ...all.filter((other) => statOf(other)[1] === pid).flatMap((child) => family(child, all))];
}

const sum = (pid: number, figure: (each: number) => number) => family(pid).reduce((all, one) => all + figure(one), 0);

const megabytes = (pid: number, file: string, field: string) =>
  sum(pid, (each) => Number(new RegExp(`^${field}:\\s+(\\d+)`, 'm').exec(read(each, file))?.[1] ?? 0) / 1024);

/** The proportional set size, in which a page that several processes share counts once. */
export const memoryOf = (pid: number) => megabytes(pid, 'smaps_rollup', 'Pss');

/** In milliseconds, to the nearest ten. */
export const processorTimeOf = (pid: number) => sum(pid, (each) => 10 * (statOf(each)[11] + statOf(each)[12]) || 0);

/** The sum of each process's highest resident size, before and during `action`. */
export async function peakDuring(pid: number, action: () => Promise<unknown>) {
  // This makes the kernel forget the peak so far.
  for (const each of family(pid)) writeFileSync(`/proc/${each}/clear_refs`, '5');
  const before = megabytes(pid, 'status', 'VmHWM');
  await action();
  return { before, peak: megabytes(pid, 'status', 'VmHWM') };
}
