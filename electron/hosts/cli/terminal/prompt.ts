import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { interrupt, Interrupted, interruption } from '../interruption';
import { oneLine } from './harmless';
import { clearLine } from './streams';

/** Whether a person is there to answer. */
export const isAttended = (): boolean => process.stdin.isTTY === true && process.stderr.isTTY === true;

/** Reads one line from the terminal. Ctrl+C and Ctrl+D stop the command. */
export function prompt(label: string, { secret = false } = {}): Promise<string> {
  if (interruption.aborted) return Promise.reject(new Interrupted());
  clearLine();
  const output = secret ? new Writable({ write: (_text, _encoding, done) => done() }) : process.stderr;
  // Created first, which turns the terminal's own echo off before anyone is invited to type.
  const reader = createInterface({
    input: process.stdin,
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
