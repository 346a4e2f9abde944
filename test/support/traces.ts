import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder, writeFiles } from './folders';

/** A zombie counts as ended: in a container nothing may be there to collect it. */
export function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) [ZX] /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

/** Every file below a folder, as full paths. */
export function filesIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(join(folder, entry.name)) : entry.isFile() ? [join(folder, entry.name)] : [],
  );
}

export const filesHolding = (folder: string, text: string) =>
  filesIn(folder).filter((file) => readFileSync(file).includes(text));

/** Lets a test decide when a script goes on: the script calls `await passed(path)`, the test `open()`. */
export function gate() {
  const folder = tempFolder();
  return { path: join(folder, 'open'), open: () => writeFiles(folder, { open: '' }) };
}

export const scriptHead = `
import { existsSync } from 'node:fs';
import { ask, field, globalVariable, output, progress, stopSignal, tempDir, tool, z } from 'toolcrib';
const passed = async (path: string) => { while (!existsSync(path)) await new Promise((go) => setTimeout(go, 10)); };
const never = () => new Promise(() => {});
`;
