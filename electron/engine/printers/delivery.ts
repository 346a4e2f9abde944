import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Printer } from '../../common/contract/label-calls';
import { pageOf } from '../../common/label-stock';
import { t } from '../../common/messages';
import { deviceName } from '../../common/printers';
import type { StoredLabelJob } from '../results/label-jobs';
import { openThread } from '../results/thread-client';
import { sendToPort } from './network-printer';
import { sendToSystem, systemFormat, systemPage } from './system-printer';
import { createTurns } from './turns';

export type Target = Pick<Printer, 'device' | 'dpi' | 'offset'>;

/** Draws labels for a printer, and sends them when it is their turn. */
export interface Delivery {
  /** A job that fails is never tried again. With `strict`, one that has warnings on this printer is held back. */
  send(
    job: Omit<StoredLabelJob, 'dpi'>,
    target: Target,
    options: { title: string; strict?: boolean },
  ): Promise<{ held: boolean; warnings: string[] }>;
  close(): Promise<void>;
}

/** How long closing waits for jobs that are under way. */
const graceMilliseconds = 10_000;

export function createDelivery(folders: { claims: string; scratch: string; bundles: string }): Delivery {
  const closing = new AbortController();
  const turns = createTurns(folders.claims, closing.signal);
  // Its own, so that a long job does not hold up previews and tables.
  const thread = openThread(folders.bundles);

  return {
    async send(job, { device, dpi, offset }, { title, strict }) {
      const name = deviceName({ device });
      if (device.kind === 'zpl' && job.stock.sheet)
        throw new Error(t('Nothing was sent: these labels are for a sheet, and {name} prints on a roll.', { name }));
      return turns.take(`${device.kind} ${name.toLowerCase()}`, async () => {
        const format = device.kind === 'zpl' ? 'zpl' : systemFormat;
        const page = device.kind === 'zpl' ? pageOf(job.stock) : systemPage(pageOf(job.stock));
        const path = join(folders.scratch, 'printing', `${randomUUID()}.${format}`);
        try {
          const drawn = await thread.ask('writeLabels', { job: { ...job, dpi, offset, page }, format, path });
          if (strict && drawn.length > 0) return { held: true, warnings: drawn };
          const sent = await (device.kind === 'zpl'
            ? sendToPort(path, { ...device, name }, closing.signal)
            : sendToSystem(path, { name, title, page, dpi }, closing.signal));
          return { held: false, warnings: [...drawn, ...sent] };
        } finally {
          await rm(path, { force: true }).catch(() => {});
        }
      });
    },
    async close() {
      await Promise.race([
        turns.idle(),
        sleep(graceMilliseconds, undefined, { signal: closing.signal }).catch(() => {}),
      ]);
      closing.abort();
      await thread.close();
      await turns.idle();
    },
  };
}
