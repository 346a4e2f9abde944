import * as z from 'zod/mini';
import type { PlanState } from '../changes';
import type { DiffRow } from '../outputs';
import { index, operatorCall, runId } from './call';

/** `skip` lists the steps that are unticked. A page names steps only by number, never by a path. */
const selection = z.object({ runId, skip: z.array(index) });

/** A run's plan of changes to files. `changes` events tell of its progress. */
export const changeCalls = {
  /** Before Apply, this looks for conflicts on the disk as it is now. */
  'changes.state': operatorCall(selection).returns<PlanState>(),
  'changes.diff': operatorCall(z.object({ runId, step: index })).returns<DiffRow[]>(),
  /** Also goes on with a plan that is partly applied. Rejects if it is refused; else the state tells how it went. */
  'changes.apply': operatorCall(selection).returns<void>(),
  'changes.undo': operatorCall(z.object({ runId })).returns<void>(),
  'changes.stop': operatorCall(z.object({ runId })).returns<void>(),
};
