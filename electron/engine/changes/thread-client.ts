import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { PlanState } from '../../common/changes';
import { messageOf } from '../../common/errors';
import { currentLanguage, t } from '../../common/messages';
import type { Job } from './apply';
import type { Answer, Request } from './thread';

export interface JobWatcher {
  signal?: AbortSignal;
  onProgress?(done: number, total: number): void;
}

export interface ChangesThread {
  ask(name: 'state' | 'applying' | 'undoing', job: Job, watcher?: JobWatcher): Promise<PlanState | undefined>;
  close(): Promise<void>;
}

const idleMilliseconds = 60_000;

/** Started when first asked, and ended when idle. Unlike the results' thread, it works on several jobs at once. */
export function openChangesThread(bundleFolder: string): ChangesThread {
  let current: { worker: Worker; waiting: Map<number, (answer: Answer) => void> } | undefined;
  let idle: NodeJS.Timeout | undefined;
  let nextId = 0;

  function start(): NonNullable<typeof current> {
    const worker = new Worker(join(bundleFolder, 'changes-thread.js'));
    const waiting = new Map<number, (answer: Answer) => void>();
    const fail = (error: string): void => {
      if (current?.worker === worker) current = undefined;
      for (const [id, hear] of waiting) hear({ id, error });
    };
    worker.on('message', (answer: Answer) => waiting.get(answer.id)?.(answer));
    worker.on('error', (error) => fail(messageOf(error)));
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
    ask(name, job, { signal, onProgress } = {}) {
      clearTimeout(idle);
      const { worker, waiting } = (current ??= start());
      const id = nextId++;
      const stop = (): void => worker.postMessage({ id, name: 'stop' } satisfies Request);
      worker.ref();
      worker.postMessage({ id, name, job, language: currentLanguage() } satisfies Request);
      if (signal?.aborted) stop();
      signal?.addEventListener('abort', stop);
      return new Promise((resolve, reject) => {
        waiting.set(id, (answer) => {
          if ('progress' in answer) return onProgress?.(...answer.progress);
          signal?.removeEventListener('abort', stop);
          waiting.delete(id);
          if (waiting.size === 0 && current?.worker === worker) {
            worker.unref();
            idle = setTimeout(close, idleMilliseconds).unref();
          }
          return 'error' in answer ? reject(new Error(answer.error)) : resolve(answer.state);
        });
      });
    },
  };
}
