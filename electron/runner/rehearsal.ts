import { join } from 'node:path';
import { z } from 'zod';
import { createRun } from './active-run';
import { lingering, noteBuiltIns } from './leftovers';
import type { WorkerSetup } from './protocol';

/** Runs a stand-in tool, so that the first real run does not wait for V8 to compile the worker. Nothing is written. */
export async function rehearse(setup: WorkerSetup): Promise<void> {
  const schema = z.object({
    text: z.string().min(1),
    number: z.number().default(0),
    choice: z.enum(['a']),
    flag: z.boolean(),
  });
  const input = { typed: { text: 'a', number: '1', choice: 'a', flag: 'true' } };
  const folder = join(setup.cacheFolder, 'rehearsal');
  const request = {
    script: '',
    exportName: '',
    input,
    runFolder: folder,
    tempFolder: folder,
    attended: false,
    secrets: [],
  };
  const run = createRun(request, setup, () => {});
  await run.perform({ schema, call: () => 'Done' }, noteBuiltIns().restore);
  run.finish();
  lingering();
}
