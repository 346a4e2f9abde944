import type { SentOutput } from '../common/contract/output-calls';
import type { Engine } from '../engine';

/** Writes each output as a file in its run's folder, for a host to copy. */
export async function filesOfOutputs(engine: Engine, outputs: SentOutput[]): Promise<{ name: string; path: string }[]> {
  const files = [];
  for (const { name, ...place } of outputs) {
    const { runId, file } = await engine.call('output.export', place);
    files.push({ name, path: await engine.runFilePath(runId, file) });
  }
  return files;
}
