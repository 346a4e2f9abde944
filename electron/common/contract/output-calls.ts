import * as z from 'zod/mini';
import type { RunFile } from '../outputs';
import { call, index, runId } from './call';

/** Reading stored outputs in parts. `output` is the position in the run's outputs. */
export const outputCalls = {
  /** Writes the output as a file in the run's folder, ready for a host to save. */
  'output.export': call(z.object({ runId, output: index })).returns<RunFile>(),
};
