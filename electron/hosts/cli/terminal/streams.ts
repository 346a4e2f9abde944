import { codeOf, fileReason } from '../../../common/errors';
import { t } from '../../../common/messages';
import { harmless, harmlessJson } from './harmless';

// Everything that the command line writes goes through here, so nothing from a script reaches the terminal raw.
const { stdout, stderr } = process;
const eraseLine = '\r\x1b[K';
let status = '';
let midLine = false;
let lostOutput = false;

stdout.on('error', (error) => {
  // A reader such as `head` may leave early; a full disk must not pass for success.
  if (codeOf(error) === 'EPIPE' || lostOutput) return;
  lostOutput = true;
  say(t('The output could not be written: {reason}.', { reason: fileReason(error) }));
});
stderr.on('error', () => {});

export const hasStatusLine = stderr.isTTY === true && process.env.TERM !== 'dumb';

function write(stream: NodeJS.WriteStream, text: string): void {
  if (midLine) stderr.write('\n');
  midLine = false;
  if (status) stderr.write(eraseLine);
  stream.write(text);
  if (status) stderr.write(status);
}

/** A script's log, on standard error. A line that it leaves open stays so, and the status line waits for its end. */
export function relay(text: string): void {
  if (status && !midLine) stderr.write(eraseLine);
  stderr.write(harmless(text));
  midLine = !text.endsWith('\n');
  if (status && !midLine) stderr.write(status);
}

/** Leaves the cursor at the start of an empty line. */
export function clearLine(): void {
  showStatus('');
  if (midLine) write(stderr, '');
}

const withLineEnd = (text: string): string => (text.endsWith('\n') ? text : `${text}\n`);

/** A result, on standard output. */
export function print(text: string): void {
  write(stdout, withLineEnd(harmless(text)));
}

export function printJson(value: unknown): void {
  write(stdout, `${harmlessJson(JSON.stringify(value, null, stdout.isTTY ? 2 : 0))}\n`);
}

/** Anything else, on standard error. */
export function say(text: string): void {
  write(stderr, withLineEnd(harmless(text)));
}

/** One line that stays below all other output until it is replaced; empty removes it. */
export function showStatus(line: string): void {
  if (!hasStatusLine || line === status) return;
  status = line;
  if (!midLine) stderr.write(eraseLine + status);
}

/** Resolves once a slow reader has taken everything, to whether nothing was lost. */
export async function flushed(): Promise<boolean> {
  clearLine();
  for (const stream of [stdout, stderr]) await new Promise((resolve) => stream.write('', () => setImmediate(resolve)));
  return !lostOutput;
}
