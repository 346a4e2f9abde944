// What the Records page asks for. Scripts reach their records themselves, from their runner.
import { fork, type ChildProcess, type ForkOptions } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { Envelope, Handlers } from '../../common/contract';
import type { recordCalls } from '../../common/contract/record-calls';
import { currentLanguage, t } from '../../common/messages';
import type { Output } from '../../common/outputs';
import { inTurn } from '../../system/records/access';
import type { EngineContext } from '../context';
import { removeFolder } from '../storage/scratch';
import type { Workspace } from '../workspace';
import type { Jobs, Order } from './reader';
import { recordsPlace } from './records-place';

export interface Records {
  handlers: Handlers<keyof typeof recordCalls>;
  /** A logbook that was opened, by the id that stands in for a run's. */
  opened(runId: string): { folder: string; outputs: Output[] } | undefined;
  close(): void;
}

/** Each is a copy on disk. Several pages may each have one open. */
const mostOpened = 6;

export function createRecords(context: EngineContext, open: () => Workspace): Records {
  const opened = new Map<string, { folder: string; outputs: Output[] }>();
  const readers = new Set<ChildProcess>();
  let closed = false;

  function ask<Name extends keyof Jobs>(name: Name, job: Parameters<Jobs[Name]>[1]): ReturnType<Jobs[Name]> {
    const order: Order = { name, job, place: recordsPlace(context.home, open().catalog), language: currentLanguage() };
    // One of each kind at a time, however many pages ask.
    return inTurn(`${context.scratch} ${name}`, () => perform(order)) as ReturnType<Jobs[Name]>;
  }

  async function perform(order: Order): Promise<unknown> {
    const failed: Envelope = { ok: false, message: t('The records could not be read.') };
    if (closed) throw new Error(failed.message);
    const options: ForkOptions & { windowsHide: boolean } = {
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      execArgv: [],
      windowsHide: true,
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    };
    const reader = fork(join(context.options.bundleFolder, 'records-reader.js'), options);
    readers.add(reader);
    const answer = await new Promise<Envelope>((resolve) => {
      reader.once('message', resolve);
      reader.on('error', () => resolve(failed));
      reader.once('exit', () => resolve(failed));
      reader.send?.(order, () => {});
    });
    readers.delete(reader);
    reader.kill('SIGKILL');
    if (!answer.ok) throw new Error(answer.message);
    return answer.reply;
  }

  return {
    handlers: {
      'records.list': () => ask('list', undefined),
      async 'records.openLogbook'(query) {
        const runId = `logbook-${randomUUID()}`;
        const folder = join(context.scratch, 'logbooks', runId);
        const view = await ask('logbook', { ...query, folder });
        opened.set(runId, { folder, outputs: [view.table] });
        for (const [id, old] of [...opened].slice(0, -mostOpened)) {
          opened.delete(id);
          await removeFolder(old.folder);
        }
        return { ...view, runId };
      },
      async 'records.moveCounter'(move) {
        await ask('move', move);
        context.log(`The counter "${move.name}" was moved forward to ${move.to}.`);
      },
      'records.accept': () => ask('accept', undefined),
    },
    opened: (runId) => opened.get(runId),
    close() {
      closed = true;
      for (const reader of readers) reader.kill('SIGKILL');
    },
  };
}
