import * as z from 'zod/mini';
import type { DiffRow } from '../outputs';
import type { Offer, Receiver } from '../sending';
import { index, nothing, operatorCall, runId } from './call';

/** An output of one run held against one of another. */
export interface OutputComparison {
  same: boolean;
  /** Where both read as text and are small enough. `more` says that there are further differences than these. */
  lines?: { rows: DiffRow[]; more: boolean };
}

export interface OfferedOutput extends Offer {
  runId: string;
  output: number;
}

/** Going on from results: comparing them, and sending them to other tools. */
export const resultCalls = {
  'output.compare': operatorCall(
    z.object({ runId, output: index, other: z.object({ runId, output: index }) }),
  ).returns<OutputComparison>(),
  /** Of every listed tool. */
  'send.receivers': operatorCall(nothing).returns<(Receiver & { toolId: string })[]>(),
  /** The outputs of the files that ended well, each named after its file. */
  'send.batchResults': operatorCall(z.object({ batchId: runId })).returns<OfferedOutput[]>(),
};
