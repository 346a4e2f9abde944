import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { t } from '../../common/messages';
import type { Envelope } from '../../common/contract';
import { messageOf } from '../../common/errors';
import { currentLanguage } from '../../common/messages';
import type { Jobs } from './thread';

export interface Thread {
  ask<Name extends keyof Jobs>(name: Name, job: Parameters<Jobs[Name]>[0]): Promise<ReturnType<Jobs[Name]>>;
  close(): Promise<void>;
}

const idleMilliseconds = 60_000;

/** Started when first asked, and ended when idle, which gives back all that it had loaded. */
export function openThread(bundleFolder: string): Thread {
  let current: { worker: Worker; waiting: ((answer: Envelope) => void)[] } | undefined;
  let idle: NodeJS.Timeout | undefined;

  function start(): NonNullable<typeof current> {
    const worker = new Worker(join(bundleFolder, 'results-thread.js'));
    // Jobs are synchronous, so answers come in the order of the questions.
    const waiting: ((answer: Envelope) => void)[] = [];
    const fail = (message: string): void => {
      if (current?.worker === worker) current = undefined;
      for (const answer of waiting.splice(0)) answer({ ok: false, message });
    };
    worker.on('message', (answer: Envelope) => {
      waiting.shift()?.(answer);
      if (waiting.length > 0) return;
      worker.unref();
      idle = setTimeout(close, idleMilliseconds).unref();
    });
    worker.on('error', (error) => fail(t('The result could not be read: {reason}', { reason: messageOf(error) })));
    worker.on('exit', () => fail(t('The result was closed while it was being read.')));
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
    async ask(name, job) {
      clearTimeout(idle);
      const { worker, waiting } = (current ??= start());
      worker.ref();
      worker.postMessage({ name, job, language: currentLanguage() });
      const answer = await new Promise<Envelope>((resolve) => waiting.push(resolve));
      if (!answer.ok) throw new Error(answer.message);
      return answer.reply as never;
    },
  };
}
