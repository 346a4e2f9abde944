import { describeOutcome, needsAttention, type AutomationView, type Outcome } from '../../common/automations';
import { messageOf } from '../../common/errors';
import { startHotFolder } from './hot-folder';
import { createPerformer, type Surroundings } from './performer';
import { startSchedule } from './schedule';
import { inBrief, type AutomationFiles, type Saved } from './store';
import type { Trigger, TriggerOptions } from './trigger';

/** In milliseconds: a backlog writes its last outcome this often, and not for each file. */
const saveLastEvery = 1000;

/** A saved automation at work. */
export interface SavedAutomation extends Trigger {
  saved: Saved;
  files: AutomationFiles;
  view(): AutomationView;
  /** Changes with what this process adds to the view, and reads no file. */
  digest(): string;
}

export function startSaved(
  around: Surroundings,
  id: string,
  files: AutomationFiles,
  first: Saved,
  onChange: () => void,
): SavedAutomation {
  const { context } = around;
  const { typed, secrets, fields, paused: _, ...setup } = first;
  const { name, trigger: chosen } = setup;
  let unsaved: Outcome | undefined;
  let timer: NodeJS.Timeout | undefined;

  function store(write: () => void): void {
    try {
      // It may have been deleted during the run.
      if (files.saved.read()) write();
    } catch (error) {
      context.notify(`${name}: ${messageOf(error)}`);
    }
  }

  function saveLast(): void {
    clearTimeout(timer);
    store(() => unsaved && files.last.writeQuickly(unsaved));
    timer = unsaved = undefined;
  }

  const performer = createPerformer(around, {
    setup,
    fields,
    readInput: async () => (secrets === undefined ? typed : files.readSecrets(secrets)),
    onChange,
  });
  const options: TriggerOptions = {
    around,
    performer,
    onChange,
    isPaused: () => automation.saved.paused,
    report(outcome, saved = []) {
      const brief = (unsaved = inBrief(outcome));
      timer ??= setTimeout(saveLast, saveLastEvery);
      if (needsAttention(brief)) {
        store(() => files.addAttention(brief));
        context.emit({ type: 'automationAlert', name, message: describeOutcome(brief) });
      }
      context.options.automations?.onOutcome?.(name, outcome, saved);
      onChange();
    },
  };
  const trigger = chosen.kind === 'folder' ? startHotFolder(options, chosen) : startSchedule(options, chosen, files);
  const automation: SavedAutomation = {
    ...trigger,
    saved: first,
    files,
    view: () => ({
      ...setup,
      id,
      typed,
      paused: automation.saved.paused,
      running: [...performer.running],
      last: unsaved ?? files.last.read(),
      ...trigger.standing(),
      ...files.attention(),
    }),
    digest: () => JSON.stringify([trigger.standing(), [...performer.running], unsaved]),
    close: () => trigger.close().then(saveLast),
  };
  return automation;
}
