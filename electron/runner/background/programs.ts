// Follows the programs that scripts start, whichever function or package starts them.
import { ChildProcess, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { basename } from 'node:path';
import { t } from '../../common/messages';
import { bytesWrittenBy, runnerVariable, type StartedProgram } from '../../system/process-tree';
import { keepConsolesHidden, logTargets, withPipes } from './inherited-output';
import { belongsToRun } from './resources';
import { activeHandles, patience, type Work } from './work';

/** What Node has made of the arguments of `spawn`, `exec`, `execFile` or `fork`. */
interface SpawnOptions {
  args: string[];
  envPairs?: string[];
  stdio?: unknown;
  detached?: boolean;
  shell?: boolean | string;
}

interface Program {
  child: ChildProcess;
  pid: number;
  name: string;
  detached: boolean;
  /** Its standard output, its standard error and any further pipes. */
  outputs: Socket[];
  written: { bytes: number; at: number };
}

/** Those of the current run whose pipes have not closed yet. */
const programs = new Set<Program>();
const pipes = new WeakSet<object>();
const longestName = 200;
let startedDetached = false;

export function trackPrograms(report: (program: StartedProgram) => void): void {
  const prototype = ChildProcess.prototype as ChildProcess & { spawn(options: SpawnOptions): unknown };
  const start = prototype.spawn;
  prototype.spawn = function (this: ChildProcess, options) {
    const { detached = false } = options;
    const { stdio, targets } = logTargets(options.stdio);
    // The runner's own output ends with the runner, and on Windows inheriting it opens a console window.
    const relayed = detached || process.platform === 'win32';
    const from = Date.now();
    const changed = { ...options, stdio: relayed ? withPipes(stdio, targets) : stdio, envPairs: marked(options) };
    const result = start.call(this, changed);
    const { pid } = this;
    if (pid === undefined) return result;

    const outputs = this.stdio.slice(1).filter(Boolean) as Socket[];
    for (const pipe of this.stdio) if (pipe) pipes.add(pipe);
    if (relayed) relayToLog(this, targets);
    const program = { child: this, pid, name: nameOf(options), detached, outputs, written: { bytes: 0, at: 0 } };
    if (belongsToRun()) programs.add(program);
    startedDetached ||= detached;
    this.once('close', () => programs.delete(program));
    if (process.platform !== 'win32') return result;
    report({ pid, from });
    this.prependOnceListener('exit', () => report({ pid, from, until: Date.now() }));
    return result;
  };
  if (process.platform === 'win32') keepConsolesHidden();
}

/** Those that were started before now are the script's own, such as a helper that serves all of its runs. */
export function forgetPrograms(): void {
  programs.clear();
  startedDetached = false;
}

/** Whether the run has started any that may still be there. A launcher has gone, but not what it launched. */
export function mayHavePrograms(): boolean {
  return programs.size > 0 || startedDetached;
}

export function isProgramPipe(handle: object): boolean {
  return pipes.has(handle);
}

export function programWork(handles: unknown[]): Work[] {
  return [...programs].flatMap((program): Work | [] => {
    const { child, name, outputs, written } = program;
    // One listener for `close` is ours, and on Windows one for `exit`.
    const listeners = child.listenerCount('close') + child.listenerCount('exit');
    const isFollowed =
      handles.includes(child) && listeners > (process.platform === 'win32' && !hasExited(child) ? 2 : 1);
    if (program.detached ? !isFollowed : !isHeld(program, handles)) return [];
    const now = performance.now();
    if (now - written.at > 500) Object.assign(written, { bytes: bytesWrittenBy(program.pid), at: now });
    return {
      key: child,
      activity: [written.bytes, child.stdin?.writableLength, ...outputs.map((each) => each.bytesRead)].join(),
      // A program whose output nobody reads cannot go on. If it is the tool's result, it is read next.
      patience: outputs.some(isFull) ? 0 : patience.program,
      warning: livesOn(program, handles)
        ? undefined
        : () =>
            t('The program "{program}" was still running after the tool had ended, and was cut off.', {
              program: name,
            }),
    };
  });
}

/** Lets the programs that were opened for the operator outlive the runner, and gives their ids. */
export function leaveOpen(): number[] {
  if (programs.size === 0) return [];
  const handles = activeHandles();
  return [...programs]
    .filter((program) => livesOn(program, handles))
    .flatMap(({ child, pid, outputs }) => [
      ...(hasExited(child) ? [] : [pid]),
      ...outputs.filter((output) => output.readable).flatMap(drain),
    ]);
}

function livesOn(program: Program, handles: unknown[]): boolean {
  // Where it has exited and its pipes are still open, it was a launcher, and what it launched holds them.
  if (program.detached || hasExited(program.child)) return true;
  // After `unref()`, one with pipes is a package's helper, such as esbuild's, and is of no use without the runner.
  return !isHeld(program, handles) && program.outputs.length === 0;
}

/** Whether plain Node would wait for it. */
function isHeld({ child, outputs }: Program, handles: unknown[]): boolean {
  return [child, ...outputs].some((each) => handles.includes(each));
}

function hasExited(child: ChildProcess): boolean {
  return child.exitCode !== null || child.signalCode !== null;
}

function isFull(output: Socket): boolean {
  return !output.readableFlowing && output.readableLength >= output.readableHighWaterMark;
}

/** Writing to a pipe that nobody reads ends a program, so a small process reads it from now on, and ends with it. */
function drain(output: Socket): number[] {
  const [file, ...args] = process.platform === 'win32' ? [process.execPath, '-e', 'process.stdin.resume()'] : ['cat'];
  const reader = spawn(file ?? '', args, {
    detached: true,
    stdio: [output, 'ignore', 'ignore'],
    cwd: tmpdir(),
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
  });
  reader.on('error', () => {}).unref();
  return reader.pid === undefined ? [] : [reader.pid];
}

function relayToLog(child: ChildProcess, targets: Map<number, NodeJS.WriteStream>): void {
  for (const [index, target] of targets) {
    const pipe = child.stdio[index] as Socket;
    pipe.on('data', (bytes: Buffer) => target.write(bytes)).on('error', () => {});
    // To the script it stays inherited: it has no stream, and `unref()` lets go of all of it.
    Object.assign(child.stdio, { [index]: null });
    Object.assign(child, { stdout: child.stdio[1], stderr: child.stdio[2] });
    const unref = child.unref.bind(child);
    child.unref = () => void [pipe.unref(), unref()];
  }
}

/** A script may pass an environment that it copied during an earlier run, or one without the mark. */
function marked({ envPairs, detached }: SpawnOptions): string[] | undefined {
  const others = envPairs?.filter((pair) => !pair.startsWith(`${runnerVariable}=`));
  if (!others || (!detached && others.length === envPairs?.length)) return envPairs;
  return [...others, `${runnerVariable}=${process.env[runnerVariable]}`];
}

function nameOf({ args, shell }: SpawnOptions): string {
  if (!shell) return basename((args[0] ?? '').replaceAll('"', ''));
  const line = args.at(-1) ?? '';
  const command = process.platform === 'win32' ? line.replace(/^"(.*)"$/s, '$1') : line;
  // Not cut in the middle, where half of a secret would escape redaction.
  return command.length <= longestName ? command : basename(/^\s*"?([^"\s]*)/.exec(command)?.[1] ?? '');
}
