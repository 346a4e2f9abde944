import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { AutomationView, FolderTrigger, Outcome } from '../../common/automations';
import type { Handlers } from '../../common/contract';
import type { automationCalls } from '../../common/contract/automation-calls';
import { fitTyped } from '../../common/form-values';
import { t } from '../../common/messages';
import { thisWorkstation } from '../../system/workstation';
import { requireTool } from '../catalog/lookup';
import { namesIn } from '../storage/json-files';
import { createClaims } from './claims';
import { automationHandlers } from './handlers';
import { startHotFolder } from './hot-folder';
import { createPerformer, type Surroundings } from './performer';
import { startSaved, type SavedAutomation } from './saved-automation';
import { announceFlow, checkSetup, refuseRival, type Candidate } from './setup-checks';
import { automationFiles, type AutomationFiles, type Saved } from './store';
import { fieldsHash } from './tool-input';
import type { Standing, Trigger } from './trigger';

/** In milliseconds. Another process may change an automation, or add to what needs attention. */
const reloadEvery = 5000;
const announceEvery = 250;
/** Closing waits this long for runs, so that a quick one does not end as interrupted. */
const closingGrace = 5000;

/** A hot folder that is not saved. */
export interface WatchOrder {
  setup: Candidate & { trigger: FolderTrigger };
  onOutcome(outcome: Outcome, saved: string[]): void;
  onStanding(standing: Standing): void;
}

/** The automations of one scripts folder. */
export interface Automations {
  handlers: Handlers<keyof typeof automationCalls>;
  views(): AutomationView[];
  /** Resolves once the set-up has been checked. It then lasts until the folder is closed. */
  watch(order: WatchOrder): Promise<void>;
  close(): Promise<void>;
}

export async function openAutomations(parts: Omit<Surroundings, 'claims' | 'signal'>): Promise<Automations> {
  const { context, workspace } = parts;
  const folder = join(workspace.dataFolder, 'automations');
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const claims = createClaims((await thisWorkstation(context.home)).id);
  const around: Surroundings = { ...parts, claims, signal: stopping.signal };
  const started = new Map<string, SavedAutomation>();
  const unsaved: Trigger[] = [];
  const ending = new Set<Promise<unknown>>();
  const obstacles = new Map<string, { message?: string; told: boolean }>();
  let reloadTimer: NodeJS.Timeout | undefined;
  let announceTimer: NodeJS.Timeout | undefined;
  let announced = '[]';
  let closed = false;

  const filesOf = (id: string): AutomationFiles => automationFiles(join(folder, id), context);
  const views = (): AutomationView[] =>
    [...started].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, each]) => each.view());

  function read(): Map<string, Saved> {
    return new Map(
      namesIn(folder).flatMap((id) => {
        const saved = filesOf(id).saved.read();
        return saved ? [[id, saved] as const] : [];
      }),
    );
  }

  function announce(): void {
    clearTimeout(announceTimer);
    announceTimer = undefined;
    const automations = views();
    const before = announced;
    announced = JSON.stringify(automations);
    if (announced !== before) context.emit({ type: 'automations', automations });
  }

  /** An idle scan changes nothing, and must cost next to nothing. */
  function changeListener(id: string): () => void {
    let known = '';
    return () => {
      const automation = started.get(id);
      if (!automation || announceTimer) return void (known = '');
      const before = known;
      known = automation.digest();
      if (known !== before) announceTimer = setTimeout(announce, announceEvery);
    };
  }

  function end(trigger: Trigger): void {
    const ended: Promise<unknown> = trigger.close().then(() => ending.delete(ended));
    ending.add(ended);
  }

  function reload(): void {
    if (closed || !context.options.automations) return;
    const all = read();
    const butPaused = (saved: Saved): string => JSON.stringify({ ...saved, paused: false });
    for (const [id, automation] of started) {
      const saved = all.get(id);
      if (!saved || butPaused(saved) !== butPaused(automation.saved)) {
        started.delete(id);
        end(automation);
      } else if (saved.paused !== automation.saved.paused) {
        automation.saved = saved;
        automation.wake();
      }
    }
    for (const [id, saved] of all) {
      if (!started.has(id)) started.set(id, startSaved(around, id, filesOf(id), saved, changeListener(id)));
    }
    announce();
    clearTimeout(reloadTimer);
    if (started.size === 0 && !context.options.runsSavedAutomations) return;
    reloadTimer = setTimeout(() => {
      alertOfObstacles();
      reload();
    }, reloadEvery);
  }

  /** Only of one that lasts: a script that is being saved is missing for a moment. */
  function alertOfObstacles(): void {
    for (const [id, { saved, standing }] of started) {
      const message = saved.paused ? undefined : standing().obstacle?.message;
      const before = obstacles.get(id);
      const lasts = message !== undefined && message === before?.message;
      if (lasts && !before.told) context.emit({ type: 'automationAlert', name: saved.name, message });
      obstacles.set(id, { message, told: lasts });
    }
  }

  function find(id: string): SavedAutomation {
    const automation = started.get(id);
    if (!automation) throw new Error(t('This automation has been deleted.'));
    return automation;
  }

  reload();
  return {
    views,
    handlers: automationHandlers({ around, filesOf, read, find, reload, views }),
    async watch({ setup, onOutcome, onStanding }) {
      const saved = [...read().values()];
      // Beside the same tool it only shares the work.
      await refuseRival(
        around,
        setup,
        saved.filter(({ toolId, paused }) => !paused && toolId !== setup.toolId),
      );
      await checkSetup(around, setup, saved);
      await announceFlow(around, setup);
      const { form } = requireTool(workspace.catalog, setup.toolId);
      if (closed) return;
      const performer = createPerformer(around, {
        setup,
        fields: fieldsHash(form),
        unfitting: fitTyped(form, setup.typed).dropped.length,
        readInput: async () => setup.typed,
        onChange() {},
      });
      const trigger: Trigger = startHotFolder(
        {
          around,
          performer,
          isPaused: () => false,
          report: (outcome, saved = []) => onOutcome(outcome, saved),
          onChange: () => closed || onStanding(trigger.standing()),
        },
        setup.trigger,
      );
      unsaved.push(trigger);
    },
    async close() {
      closed = true;
      clearTimeout(reloadTimer);
      for (const trigger of [...started.values(), ...unsaved]) end(trigger);
      started.clear();
      announce();
      const patience = new AbortController();
      const wait = (): Promise<unknown> => Promise.race([Promise.all(ending), sleep(closingGrace, 0, patience)]);
      await wait();
      stopping.abort();
      // A call to a stalled share may never return.
      await wait();
      patience.abort();
    },
  };
}
