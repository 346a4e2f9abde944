import { fstatSync, openSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { ReadStream } from 'node:tty';
import { interrupt, Interrupted, interruption } from '../interruption';
import { oneLine } from './harmless';
import { clearLine } from './streams';

let windowsConsole: ReadStream | undefined;

/** Whether a person is there to answer. */
export const isAttended = (): boolean => process.stderr.isTTY === true && keyboard() !== undefined;

/**
 * The installed command on Windows is a GUI program. It writes to its caller's console, but gets the null device as
 * its standard input unless that is redirected, so it opens the console's keyboard itself.
 */
function keyboard(): ReadStream | undefined {
  if (process.stdin.isTTY) return process.stdin;
  if (process.platform !== 'win32' || !process.versions.electron) return undefined;
  try {
    // Hiding a secret as it is typed needs write access.
    return fstatSync(0).isCharacterDevice()
      ? (windowsConsole ??= new ReadStream(openSync('\\\\.\\CONIN$', 'r+')))
      : undefined;
  } catch {
    // There is no console, as under a service.
    return undefined;
  }
}

/** Reads one line from the terminal. Ctrl+C and Ctrl+D stop the command. */
export function prompt(label: string, { secret = false } = {}): Promise<string> {
  if (interruption.aborted) return Promise.reject(new Interrupted());
  clearLine();
  const output = secret ? new Writable({ write: (_text, _encoding, done) => done() }) : process.stderr;
  // Created first, which turns the terminal's own echo off before anyone is invited to type.
  const reader = createInterface({
    input: keyboard() ?? process.stdin,
    output,
    terminal: true,
    historySize: 0,
    signal: interruption,
  });
  if (secret) process.stderr.write(oneLine(label));
  return new Promise((resolve, reject) => {
    let answered = false;
    reader.once('close', () => {
      if (secret || !answered) process.stderr.write('\n');
      if (answered) return;
      interrupt();
      reject(new Interrupted());
    });
    reader.question(oneLine(label), (answer) => {
      answered = true;
      reader.close();
      resolve(answer);
    });
  });
}
