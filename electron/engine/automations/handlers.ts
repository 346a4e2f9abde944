import type { AutomationView } from '../../common/automations';
import type { Handlers, Payload } from '../../common/contract';
import type { automationCalls } from '../../common/contract/automation-calls';
import { codeOf, fileReason } from '../../common/errors';
import { fieldAt, hasSecret, withoutSecrets } from '../../common/form-values';
import { t } from '../../common/messages';
import { requireTool } from '../catalog/lookup';
import { dropFolder } from './drop-folder';
import type { Surroundings } from './performer';
import type { SavedAutomation } from './saved-automation';
import { nextTimes } from './schedule-times';
import { checkSetup, refuseRival } from './setup-checks';
import { askFolder } from './share-calls';
import { newId, type AutomationFiles, type Saved } from './store';
import { fieldsHash, withFile, withoutDefaults } from './tool-input';

/** The saved automations, as the calls see them. */
interface SavedList {
  around: Surroundings;
  filesOf(id: string): AutomationFiles;
  /** From the disk, whether or not this process runs them. */
  read(): Map<string, Saved>;
  find(id: string): SavedAutomation;
  /** Makes what runs match the disk, and tells the pages. */
  reload(): void;
  views(): AutomationView[];
}

export function automationHandlers(list: SavedList): Handlers<keyof typeof automationCalls> {
  const { around, filesOf, find, reload } = list;
  let saving: Promise<unknown> = Promise.resolve();

  async function save({ id: given, setup, typed: filled }: Payload<'automations.save'>): Promise<{ id: string }> {
    const { trigger } = setup;
    const before = given === undefined ? undefined : find(given).saved;
    const id = given ?? newId();
    const files = filesOf(id);
    const { form, title } = requireTool(around.workspace.catalog, setup.toolId);
    const fields = fieldsHash(form);
    if (filled === undefined && before?.fields !== fields)
      throw new Error(
        t('The fields of "{tool}" have changed. Check its form, and set the automation up again.', {
          tool: around.workspace.catalog.translate(title),
        }),
      );
    let typed = filled === undefined ? before?.typed : withoutDefaults(form, filled);
    if (filled === undefined && before?.secrets !== undefined) typed = await files.readSecrets(before.secrets);
    if (typed === undefined) throw new Error(t('Its secrets cannot be read from the system keychain.'));
    // The file that happened to be in the form is no part of the set-up.
    if (trigger.kind === 'folder' && fieldAt(form, trigger.path, typed))
      typed = withFile(form, typed, trigger.path, '');

    const others = [...list.read()].flatMap(([other, saved]) => (other === id ? [] : saved));
    await refuseRival(around, { ...setup, typed }, others);
    await checkSetup(around, { ...setup, typed }, others);

    const secrets = hasSecret(form) ? await files.keepSecrets(typed) : undefined;
    const saved: Saved = {
      ...setup,
      typed: withoutSecrets(form, typed),
      secrets,
      fields,
      paused: before?.paused ?? false,
    };
    const isSameSchedule =
      before?.trigger.kind === 'schedule' && trigger.kind === 'schedule' && before.trigger.cron === trigger.cron;
    if (trigger.kind === 'schedule' && !isSameSchedule) await files.position.write({ until: Date.now() });
    await files.saved.write(saved);
    reload();
    await files.forgetSecrets(before?.secrets);
    return { id };
  }

  return {
    'automations.list'() {
      reload();
      return list.views();
    },
    'automations.nextTimes': ({ cron }) => nextTimes(cron),
    'automations.save'(order) {
      // One at a time, so that each is checked against the one before it.
      const saved = saving.then(() => save(order));
      saving = saved.catch(() => {});
      return saved;
    },
    async 'automations.pause'({ id, paused }) {
      const { saved, files } = find(id);
      // What was due during a pause was not missed.
      if (saved.paused && !paused && saved.trigger.kind === 'schedule') {
        const position = files.position.read();
        await files.position.write({ ...position, until: Math.max(Date.now(), position?.until ?? 0) });
      }
      await files.saved.write({ ...saved, paused });
      reload();
    },
    'automations.runNow': ({ id }) => find(id).runNow(),
    async 'automations.delete'({ id }) {
      await find(id).files.remove();
      reload();
    },
    async 'automations.markSeen'({ id, items }) {
      const { files } = find(id);
      for (const item of items === 'all' ? files.attentionIds() : items) await files.attentionItem(item).remove();
      reload();
    },
    async 'automations.retry'({ id, item }) {
      const { saved, files, wake, runNow } = find(id);
      const outcome = files.attentionItem(item).read();
      if (!outcome || outcome.status === 'ok') return reload();
      if (saved.trigger.kind === 'schedule') await runNow();
      else {
        const drop = dropFolder(saved.trigger, saved.toolId);
        await askFolder(saved.trigger.folder, () => drop.bringBack(outcome)).catch((error: unknown) => {
          const reason = codeOf(error) === 'EEXIST' ? t('a file has that name') : fileReason(error);
          throw new Error(t('"{file}" could not be put back: {reason}.', { file: outcome.file ?? '', reason }));
        });
        wake();
      }
      await files.attentionItem(item).remove();
      reload();
    },
  };
}
