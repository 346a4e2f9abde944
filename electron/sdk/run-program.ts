import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileReason } from '../common/errors';
import { t } from '../common/messages';
import { createConsoleDecoder } from '../system/console-text';
import { commandFor } from '../system/program-command';

export interface RunProgramOptions {
  /** Its standard input. Without it, the program reads end-of-file. */
  input?: string | Uint8Array;
  /** Of what it prints and of `input`, such as `'windows-1252'`. By default UTF-8, or on Windows the console's. */
  encoding?: string;
  /** Its working folder; by default the tool's. */
  cwd?: string;
  /** Added to the tool's environment; `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
}

export interface ProgramOutput {
  stdout: string;
  stderr: string;
}

const megabytes = 256;
const quotedLines = 5;
const iconv = (): typeof import('iconv-lite') => require('iconv-lite');

/**
 * Runs a program without a shell, so that each argument reaches it as it is, and logs what it prints. Rejects on an
 * exit code other than 0, with an error that has `exitCode`, `stdout` and `stderr`. A `.py`, `.ps1`, `.sh`, `.bat` or
 * `.cmd` file is given to its interpreter.
 */
export async function runProgram(
  program: string,
  args: readonly (string | number)[] = [],
  options: RunProgramOptions = {},
): Promise<ProgramOutput> {
  checkArguments(program, args, options);
  const { input, encoding } = options;
  const cwd = resolve(options.cwd ?? '.');
  if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory())
    throw new Error(t('The folder "{folder}" does not exist.', { folder: cwd }));
  const env = environment(options);
  const command = commandFor(program, args.map(String), { cwd, env });
  const name = basename(program);
  const child = spawn(command.file, command.args, {
    cwd: command.cwd ?? cwd,
    env,
    windowsVerbatimArguments: command.verbatim,
    // Node quotes no word of a verbatim command line, not even the first.
    argv0: command.verbatim ? `"${command.file}"` : undefined,
  });

  return new Promise((succeed, fail) => {
    child.on('error', (error) =>
      fail(new Error(t('"{program}" could not be started: {reason}.', { program: name, reason: fileReason(error) }))),
    );
    if (child.pid === undefined) return;
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'] as const) {
      const decoder = encoding ? iconv().getDecoder(encoding) : createConsoleDecoder();
      const add = (text = ''): void => {
        output[stream] += text;
        if (text) process[stream].write(text);
        if (output[stream].length <= megabytes * 2 ** 20) return;
        child[stream].destroy();
        child.kill('SIGKILL');
        fail(new Error(t('"{program}" printed more than {megabytes} MB.', { program: name, megabytes })));
      };
      child[stream].on('data', (bytes: Buffer) => add(decoder.write(bytes))).on('end', () => add(decoder.end()));
    }
    // A program may end without reading its input; its exit code says whether that was wrong.
    child.stdin.on('error', () => {});
    child.stdin.end(typeof input === 'string' && encoding ? iconv().encode(input, encoding) : input);
    child.on('close', (exitCode, signal) => {
      if (exitCode === 0) succeed(output);
      else fail(Object.assign(new Error(failure(name, exitCode, signal, output)), { exitCode, ...output }));
    });
  });
}

function checkArguments(program: unknown, args: unknown, { encoding, input }: RunProgramOptions): void {
  if (typeof program !== 'string' || program === '') throw new TypeError('runProgram needs the name of a program.');
  if (!Array.isArray(args)) throw new TypeError("runProgram takes its arguments as an array: ['-o', file].");
  const wrong = args.findIndex((each) => typeof each !== 'string' && !Number.isFinite(each));
  if (wrong !== -1) throw new TypeError(`runProgram's argument ${wrong + 1} is ${String(args[wrong])}, not text.`);
  if (input !== undefined && typeof input !== 'string' && !ArrayBuffer.isView(input))
    throw new TypeError("runProgram's input must be text or bytes.");
  if (encoding !== undefined && !iconv().encodingExists(encoding))
    throw new TypeError(`runProgram does not know the encoding "${String(encoding)}".`);
}

function environment({ env = {}, encoding }: RunProgramOptions): NodeJS.ProcessEnv {
  // Into a pipe, Python would print only at its end, and on Windows in the ANSI code page.
  const python = { PYTHONUNBUFFERED: '1', PYTHONIOENCODING: encoding ?? 'utf-8' };
  const spelled = (name: string): string => (process.platform === 'win32' ? name.toUpperCase() : name);
  const replaced = new Set(Object.keys(env).map(spelled));
  const inherited = Object.entries({ ...process.env, ...python }).filter(([name]) => !replaced.has(spelled(name)));
  return { ...Object.fromEntries(inherited), ...env };
}

function failure(program: string, code: number | null, signal: string | null, output: ProgramOutput): string {
  const summary =
    code === null
      ? t('"{program}" was ended by the signal {signal}.', { program, signal: String(signal) })
      : t('"{program}" failed with exit code {code}.', { program, code: String(code) });
  const printed = (output.stderr.trim() || output.stdout.trim()).slice(-2000);
  return [summary, ...printed.split(/\r?\n/).filter(Boolean).slice(-quotedLines)].join('\n');
}
