import { startPython, type Python, type PythonProcess } from './python-process';
import type { Reading } from './reading';

let shared: { program: string; process: PythonProcess } | undefined;

/** Reads a script without running it. With `keep`, the process stays for the next script. One call at a time. */
export async function readScript(python: Python, file: string, folder: string, keep: boolean): Promise<Reading> {
  if (shared?.program !== python.program || !shared.process.isAlive()) {
    await shared?.process.end();
    shared = { program: python.program, process: startPython(python, 'read') };
  }
  const reader = shared.process;
  let printed = '';
  const listener = { onPrinted: (_: string, bytes: Buffer) => void (printed += String(bytes)), onMessage() {} };
  const ending = await reader.request({ file, folder, keep }, listener);
  if (!keep) shared = undefined;
  if ('reply' in ending) return ending.reply as unknown as Reading;
  throw new Error(`Python ended while it read this script. ${printed.trim().split('\n').slice(-3).join(' ')}`);
}
