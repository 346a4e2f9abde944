// Work that would stall the main process is done on a thread of its own. This file has both ends.
import { parentPort, Worker } from 'node:worker_threads';
import type { Envelope } from '../common/contract';
import { messageOf } from '../common/errors';
import { currentLanguage, setLanguage, t, type Language } from '../common/messages';

/** How a long job is stopped, and tells how far it is. */
export interface JobWatcher {
  signal: AbortSignal;
  report(done: number, total: number): void;
}

type Jobs = Record<string, (job: never, watcher: JobWatcher) => unknown>;
type Request = { id: number } & ({ stop: true } | { name: string; job: unknown; language?: Language });
type Answer = { id: number } & (Envelope | { progress: [done: number, total: number] });

export interface JobThread<Known extends Jobs> {
  ask<Name extends keyof Known & string>(
    name: Name,
    job: Parameters<Known[Name]>[0],
    watcher?: Partial<JobWatcher>,
  ): Promise<Awaited<ReturnType<Known[Name]>>>;
  close(): Promise<void>;
}

const idleMilliseconds = 60_000;

/** Started when first asked, and ended when idle, which gives back all that it had loaded. */
export function openJobThread<Known extends Jobs>(bundle: string): JobThread<Known> {
  let current: { worker: Worker; waiting: Map<number, (answer: Answer) => void> } | undefined;
  let idle: NodeJS.Timeout | undefined;
  let nextId = 0;

  function start(): NonNullable<typeof current> {
    const worker = new Worker(bundle);
    const waiting = new Map<number, (answer: Answer) => void>();
    function fail(message: string): void {
      if (current?.worker === worker) current = undefined;
      for (const [id, hear] of waiting) hear({ id, ok: false, message });
    }
    worker.on('message', (answer: Answer) => waiting.get(answer.id)?.(answer));
    worker.on('error', (error) => fail(t('Toolcrib met an error of its own: {error}', { error: messageOf(error) })));
    worker.on('exit', () => fail(t('Toolcrib was interrupted before it had finished.')));
    return { worker, waiting };
  }

  async function close(): Promise<void> {
    clearTimeout(idle);
    const ending = current?.worker.terminate();
    current = undefined;
    await ending;
  }

  return {
    close,
    ask(name, job, { signal, report } = {}) {
      clearTimeout(idle);
      const { worker, waiting } = (current ??= start());
      const id = nextId++;
      const stop = (): void => worker.postMessage({ id, stop: true } satisfies Request);
      worker.ref();
      worker.postMessage({ id, name, job, language: currentLanguage() } satisfies Request);
      if (signal?.aborted) stop();
      signal?.addEventListener('abort', stop);
      return new Promise((resolve, reject) => {
        waiting.set(id, (answer) => {
          if ('progress' in answer) return report?.(...answer.progress);
          signal?.removeEventListener('abort', stop);
          waiting.delete(id);
          if (waiting.size === 0 && current?.worker === worker) {
            worker.unref();
            idle = setTimeout(close, idleMilliseconds).unref();
          }
          return answer.ok ? resolve(answer.reply as never) : reject(new Error(answer.message));
        });
      });
    },
  };
}

/** Called in the thread. `explain` words what a job has thrown. */
export function serveJobs(jobs: Jobs, explain: (error: unknown) => string): void {
  const stoppers = new Map<number, AbortController>();
  const answer = (message: Answer): void => parentPort?.postMessage(message);

  parentPort?.on('message', async ({ id, ...request }: Request) => {
    if ('stop' in request) return stoppers.get(id)?.abort();
    setLanguage(request.language);
    const stopper = new AbortController();
    stoppers.set(id, stopper);
    const watcher: JobWatcher = { signal: stopper.signal, report: (...progress) => answer({ id, progress }) };
    try {
      answer({ id, ok: true, reply: await jobs[request.name]?.(request.job as never, watcher) });
    } catch (error) {
      answer({ id, ok: false, message: explain(error) });
    }
    stoppers.delete(id);
  });
}
