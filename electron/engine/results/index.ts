import type { Handlers } from '../../common/contract';
import type { outputCalls } from '../../common/contract/output-calls';
import type { Output } from '../../common/outputs';
import { openThread } from './thread-client';

export { toPublicOutputs } from './public-outputs';

export interface ResultsOptions {
  bundleFolder: string;
  locate(runId: string): Promise<{ folder: string; outputs: Output[] }>;
}

export interface Results {
  handlers: Handlers<keyof typeof outputCalls>;
  close(): Promise<void>;
}

export function createResults({ bundleFolder, locate }: ResultsOptions): Results {
  // Two, so that a table still scrolls while it is being exported.
  const reader = openThread(bundleFolder);
  const writer = openThread(bundleFolder);

  async function find(place: { runId: string; output: number }): Promise<{ folder: string; stored: Output }> {
    const { folder, outputs } = await locate(place.runId);
    const stored = outputs[place.output];
    if (!stored) throw new Error('This run has no such output.');
    return { folder, stored };
  }

  return {
    handlers: {
      'output.rows': async (payload) => reader.ask('rows', { ...payload, ...(await find(payload)) }),
      'output.lines': async (payload) => reader.ask('lines', { ...payload, ...(await find(payload)) }),
      'output.copy': async (payload) => writer.ask('copy', { ...payload, ...(await find(payload)) }),
      async 'output.export'(payload) {
        const found = await find(payload);
        const file = filesOf(found.stored)[0] ?? (await writer.ask('export', { ...payload, ...found }));
        return { runId: payload.runId, ...file };
      },
    },
    close: async () => void (await Promise.all([reader.close(), writer.close()])),
  };
}

/** The files that an output consists of, relative to its run's folder. */
export function filesOf(output: Output): { file: string; name: string }[] {
  return output.kind === 'file' || output.kind === 'image' ? [{ file: output.file, name: output.name }] : [];
}
