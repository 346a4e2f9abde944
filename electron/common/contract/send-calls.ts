import * as z from 'zod/mini';
import type { Offer, Receiver } from '../sending';
import { nothing, operatorCall, runId } from './call';

export interface OfferedOutput extends Offer {
  runId: string;
  output: number;
}

/** Sending results to other tools. */
export const sendCalls = {
  /** Of every listed tool. */
  'send.receivers': operatorCall(nothing).returns<(Receiver & { toolId: string })[]>(),
  /** The outputs of the files that ended well, each named after its file. */
  'send.batchResults': operatorCall(z.object({ batchId: runId })).returns<OfferedOutput[]>(),
};
