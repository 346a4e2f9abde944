import { fstatSync, openSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { ReadStream } from 'node:tty';
import { interrupt, Interrupted, interruption } from '../interruption';
import { oneLine } from './harmless';
import { clearLine } from './streams';

/** Whether a person is there to answer. */
export const isAttended = (): boolean => process.stderr.isTTY === true && (process.stdin.isTTY || lacksConsoleInput());

/**
 * The installed command on Windows is a GUI program. It writes to its caller's console, but gets the null device as
 * its standard input unless that is redirected, so it has to open the console's keyboard itself.
 */
function lacksConsoleInput(): boolean {
  const isInstalledOnWindows = process.platform === 'win32' && process.versions.electron !== undefined;
  return isInstalledOnWindows && !process.stdin.isTTY && fstatSync(0).isCharacterDevice();
}

/** Reads one line from the terminal. Ctrl+C and Ctrl+D stop the command. */
export function prompt(label: string, { secret = false } = {}): Promise<string> {
  if (interruption.aborted) return Promise.reject(new Interrupted());
  clearLine();
  const output = secret ? new Writable({ write: (_text, _encoding, done) => done() }) : process.stderr;
  // Hiding a secret as it is typed needs write access.
  const keyboard = lacksConsoleInput() ? new ReadStream(openSync('\\\\.\\CONIN$', 'r+')) : undefined;
  // Created first, which turns the terminal's own echo off before anyone is invited to type.
  const reader = createInterface({
    input: keyboard ?? process.stdin,
    output,
    terminal: true,
    historySize: 0,
    signal: interruption,
  });
  if (secret) process.stderr.write(oneLine(label));
  return new Promise((resolve, reject) => {
    let answered = false;
    reader.once('close', () => {
      keyboard?.destroy();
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
