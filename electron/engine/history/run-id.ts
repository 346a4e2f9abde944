import { randomBytes } from 'node:crypto';
import { shortHash } from '../storage/home';

// <time>-<counter><random>-<tool>: a listing of the history folder is then enough to sort, age and filter it.
const pattern = /^[\da-z]{9}-[\da-z]{9}-[\da-f]{8}$/;
const processMark = randomBytes(3).toString('hex');
let last = { time: 0, counter: 0 };

export function newRunId(toolId: string, time = Date.now()): string {
  last = { time, counter: time === last.time ? last.counter + 1 : 0 };
  const order = `${time.toString(36).padStart(9, '0')}-${last.counter.toString(36).padStart(3, '0')}`;
  return `${order}${processMark}${toolSuffix(toolId)}`;
}

export const isRunId = (name: string): boolean => pattern.test(name);
export const timeOf = (runId: string): number => parseInt(runId.slice(0, 9), 36);
export const toolSuffix = (toolId: string): string => `-${shortHash(toolId, 8)}`;
