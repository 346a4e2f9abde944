import { join } from 'node:path';
import { openJobThread, type JobThread } from '../job-thread';
import type { Jobs } from './thread';

export type Thread = JobThread<Jobs>;

export function openThread(bundleFolder: string): Thread {
  return openJobThread(join(bundleFolder, 'results-thread.js'));
}
