import { t } from '../../common/messages';
import type { Handlers } from '../../common/contract';
import type { outputCalls } from '../../common/contract/output-calls';
import type { Output } from '../../common/outputs';
import type { Stored } from './stored';
import { openThread, type Thread } from './thread-client';

export { toPublicOutputs } from './public-outputs';

export interface ResultsOptions {
  bundleFolder: string;
  locate(runId: string): Promise<{ folder: string; outputs: Output[]; locale: string }>;
}

export interface Results {
  handlers: Handlers<keyof typeof outputCalls>;
  /** For quick answers, and for long work. */
  reader: Thread;
  writer: Thread;
  close(): Promise<void>;
}

export function createResults({ bundleFolder, locate }: ResultsOptions): Results {
  // Two, so that a table still scrolls while it is being exported.
  const reader = openThread(bundleFolder);
  const writer = openThread(bundleFolder);

  async function find(place: { runId: string; output: number }): Promise<Stored> {
    const { folder, outputs, locale } = await locate(place.runId);
    const stored = outputs[place.output];
    if (!stored) throw new Error(t('This run has no such output.'));
    return { folder, stored, locale };
  }

  return {
    reader,
    writer,
    handlers: {
      'output.rows': async (payload) => reader.ask('rows', { ...payload, ...(await find(payload)) }),
      'output.lines': async (payload) => reader.ask('lines', { ...payload, ...(await find(payload)) }),
      'output.copy': async (payload) => writer.ask('copy', { ...payload, ...(await find(payload)) }),
      'output.compare': async ({ other, ...one }) =>
        writer.ask('compare', [
          { ...one, ...(await find(one)) },
          { ...other, ...(await find(other)) },
        ]),
      async 'output.export'(payload) {
        const found = await find(payload);
        const { stored } = found;
        // One that is a file already needs no thread.
        const { file, name } = 'file' in stored ? stored : await writer.ask('export', { ...payload, ...found });
        return { runId: payload.runId, file, name };
      },
    },
    close: async () => void (await Promise.all([reader.close(), writer.close()])),
  };
}
