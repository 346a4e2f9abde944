import type { ChildProcess } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { t } from '../../common/messages';
import type { ErrorData } from '../../common/runs';
import { memoryLimitLine, outOfMemory, type WorkerSetup } from '../../runner/protocol';

type ExplainExit = (code: number | null, signal: string | null, setup: WorkerSetup | undefined) => Promise<ErrorData>;

/** What V8 prints before it aborts for lack of memory. Its abort looks like any other. */
const lastWordsOfV8 = /Last few GCs|Allocation failed|OOM error in V8|Fatal (JavaScript|process) (invalid|out of|OOM)/i;
const faultSignals = new Set(['SIGSEGV', 'SIGBUS', 'SIGILL', 'SIGFPE', 'SIGABRT', 'SIGTRAP']);
/** In milliseconds. A program that escaped may hold the runner's pipes open. */
const lastWordsTime = 500;

/** Gives the function that says why a runner ended by itself. */
export function watchForCrash(child: ChildProcess): ExplainExit {
  const closed = new Promise((resolve) => child.once('close', resolve));
  let tail = '';
  child.stderr?.on('data', (chunk: Buffer) => (tail = (tail + chunk.toString('latin1')).slice(-16_000)));

  return async (code, signal, setup) => {
    await Promise.race([closed, sleep(lastWordsTime)]);
    if (setup && tail.includes(memoryLimitLine)) return outOfMemory(setup.megabytes);
    // Windows has no signals: an abort is 134 or 3, and a fault is a status code with its top bit set.
    const status = process.platform === 'win32' ? (code ?? 0) >>> 0 : 0;
    const cause = signal ?? (status >= 2 ** 31 ? `0x${status.toString(16).toUpperCase()}` : String(code));
    if (!faultSignals.has(cause) && status !== 134 && status !== 3 && status < 2 ** 31) {
      const message = signal
        ? t("The script's process ended unexpectedly ({signal}).", { signal })
        : t("The script's process ended unexpectedly (exit code {code}).", { code: cause });
      return { message };
    }
    if (lastWordsOfV8.test(tail)) return { message: t('The script crashed, because it ran out of memory.') };
    const message = setup?.mainThread
      ? t('The script crashed in native code ({cause}).', { cause })
      : t(
          'The script crashed in native code ({cause}). Some native packages work only on the main thread: give the tool "mainThread: true", or the tag @mainThread.',
          { cause },
        );
    return { message };
  };
}
