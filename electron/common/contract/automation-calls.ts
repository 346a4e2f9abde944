import * as z from 'zod/mini';
import { longestSettleSeconds, type AutomationView } from '../automations';
import { call, nothing, operatorCall, path, runId as id, typed } from './call';

export const automationSetup = z.object({
  name: z.string().check(z.maxLength(200)),
  toolId: z.string(),
  trigger: z.union([
    z.object({
      kind: z.literal('folder'),
      folder: z.string(),
      path,
      settleSeconds: z.number().check(z.minimum(0), z.maximum(longestSettleSeconds)),
      keep: z.boolean(),
    }),
    z.object({ kind: z.literal('schedule'), cron: z.string(), missed: z.enum(['once', 'skip']) }),
  ]),
  out: z.optional(z.string()),
  print: z.boolean(),
  apply: z.boolean(),
  confirmed: z.boolean(),
});

/** Refused in browser mode, where a page must not name the server's folders. */
export const automationCalls = {
  'automations.list': operatorCall(nothing).returns<AutomationView[]>(),
  /** With `id` it replaces that one, whose input stays unless `typed` is given. */
  'automations.save': call(z.object({ id: z.optional(id), setup: automationSetup, typed: z.optional(typed) })).returns<{
    id: string;
  }>(),
  'automations.pause': call(z.object({ id, paused: z.boolean() })).returns<void>(),
  /** Also while it is paused. A hot folder works through the files that are there. */
  'automations.runNow': call(z.object({ id })).returns<void>(),
  'automations.delete': call(z.object({ id })).returns<void>(),
  'automations.markSeen': call(z.object({ id, items: z.union([z.array(id), z.literal('all')]) })).returns<void>(),
  /** Makes a new job of the file that an item of `attention` is about. */
  'automations.retry': call(z.object({ id, item: id })).returns<void>(),
  /** The next three. Rejects an expression that is wrong, or that has no next time. */
  'automations.nextTimes': call(z.object({ cron: z.string().check(z.maxLength(200)) })).returns<number[]>(),
};
