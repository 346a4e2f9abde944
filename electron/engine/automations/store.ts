import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import * as z from 'zod/mini';
import type { AutomationView, Outcome } from '../../common/automations';
import { automationSetup } from '../../common/contract/automation-calls';
import { typed as typedShape } from '../../common/contract/call';
import type { Typed } from '../../common/fields';
import type { EngineContext } from '../context';
import { openGlobals } from '../storage/globals';
import { namesIn, type JsonFile } from '../storage/json-files';
import { removeFolder } from '../storage/scratch';
import type { ScheduleFiles } from './schedule';

const savedShape = z.extend(automationSetup, {
  typed: typedShape,
  /** The name under which the whole input, with its secrets, is kept. */
  secrets: z.optional(z.string()),
  fields: z.string(),
  paused: z.boolean(),
});
export type Saved = z.infer<typeof savedShape>;

const outcomeShape = z.object({
  at: z.number(),
  status: z.enum(['ok', 'failed', 'interrupted', 'skipped']),
  file: z.optional(z.string()),
  movedAs: z.optional(z.string()),
  runId: z.optional(z.string()),
  reason: z.optional(z.string()),
  warnings: z.array(z.string()),
});
const positionShape = z.object({ until: z.number(), ranFor: z.optional(z.number()) });

const attentionShown = 20;
const warningsKept = 5;
const longestReason = 2000;

/** The files of one automation. The window and a command may use them at the same time. */
export interface AutomationFiles extends ScheduleFiles {
  saved: JsonFile<Saved>;
  last: JsonFile<Outcome>;
  /** Returns the name to store in `secrets`. */
  keepSecrets(typed: Typed): Promise<string>;
  readSecrets(name: string): Promise<Typed | undefined>;
  forgetSecrets(name: string | undefined): Promise<void>;
  addAttention(outcome: Outcome): void;
  attentionItem(item: string): JsonFile<Outcome>;
  attentionIds(): string[];
  attention(): Pick<AutomationView, 'attention' | 'attentionCount'>;
  remove(): Promise<void>;
}

let made = 0;

/** Sorts by time. */
export function newId(): string {
  const count = (made++ % 36 ** 3).toString(36).padStart(3, '0');
  return `${Date.now().toString(36).padStart(9, '0')}${count}-${randomBytes(3).toString('hex')}`;
}

/** History has the whole of it. */
export function inBrief(outcome: Outcome): Outcome {
  return {
    ...outcome,
    reason: outcome.reason?.slice(0, longestReason),
    warnings: outcome.warnings.slice(0, warningsKept),
  };
}

export function automationFiles(folder: string, { jsonFiles, log }: EngineContext): AutomationFiles {
  // The automation's own state tells of a keychain that cannot be read.
  const secrets = openGlobals(folder, { jsonFiles, log, notify: log });
  const saved = jsonFiles.at(join(folder, 'automation.json'), savedShape);
  const attentionItem = (item: string): JsonFile<Outcome> =>
    jsonFiles.at(join(folder, 'attention', `${item}.json`), outcomeShape);
  const attentionIds = (): string[] =>
    namesIn(join(folder, 'attention')).flatMap((name) => /^([\w-]+)\.json$/.exec(name)?.[1] ?? []);
  const forgetSecrets = async (name: string | undefined): Promise<void> => void (name && (await secrets.reset(name)));

  return {
    saved,
    last: jsonFiles.at(join(folder, 'last.json'), outcomeShape),
    position: jsonFiles.at(join(folder, 'schedule.json'), positionShape),
    claimPath: join(folder, 'run.claim'),
    async keepSecrets(typed) {
      const name = `automation ${newId()}`;
      await secrets.set(name, typed, true);
      return name;
    },
    readSecrets: async (name) => (await secrets.all()).find((each) => each.name === name)?.typed,
    forgetSecrets,
    attentionItem,
    attentionIds,
    addAttention: (outcome) => attentionItem(newId()).writeQuickly(outcome),
    attention() {
      const ids = attentionIds();
      const attention = ids.slice(-attentionShown).flatMap((id) => {
        const outcome = attentionItem(id).read();
        return outcome ? { ...outcome, id } : [];
      });
      return {
        attention: attention.reverse(),
        attentionCount: Math.max(0, ids.length - attentionShown) + attention.length,
      };
    },
    async remove() {
      const before = saved.read();
      await saved.remove();
      await forgetSecrets(before?.secrets);
      await removeFolder(folder);
    },
  };
}
