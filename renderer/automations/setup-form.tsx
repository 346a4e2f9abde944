import { useState, type ReactElement } from 'react';
import {
  defaultSettleSeconds,
  fileFieldsOf,
  longestSettleSeconds,
  type AutomationSetup,
  type AutomationView,
} from '../../electron/common/automations';
import type { Manifest } from '../../electron/common/catalog';
import type { Typed } from '../../electron/common/fields';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { CancelOrSubmit } from '../ui/dialog';
import { LabelledInput } from '../ui/labelled-input';
import { Notice } from '../ui/notice';
import { useSubmit } from '../ui/use-submit';
import { Choice, FolderBox, Section, Tick } from './controls';
import { SchedulePicker } from './schedule-picker';
import { cronOf, firstTiming, timingOf } from './schedule-words';

interface SetupFormProps {
  tool: Manifest;
  /** The filled form. Without it, the input of `replaces` stays. */
  typed?: Typed;
  replaces?: AutomationView;
  onSaved(): void;
  onCancel(): void;
}

/** Explorer's "Copy as path" adds quotes. */
const asPath = (text: string): string => text.trim().replace(/^"(.*)"$/, '$1');

export function SetupForm({ tool, typed, replaces, onSaved, onCancel }: SetupFormProps): ReactElement {
  const fields = fileFieldsOf(tool.form, typed ?? replaces?.typed);
  const watched = replaces?.trigger.kind === 'folder' ? replaces.trigger : undefined;
  const scheduled = replaces?.trigger.kind === 'schedule' ? replaces.trigger : undefined;
  const [draft, setDraft] = useState({
    name: replaces?.name ?? tool.title,
    kind: (fields.length > 0 && !scheduled ? 'folder' : 'schedule') as AutomationSetup['trigger']['kind'],
    folder: watched?.folder ?? '',
    field: String(
      Math.max(
        0,
        fields.findIndex(({ path }) => path.join() === watched?.path.join()),
      ),
    ),
    settle: String(watched?.settleSeconds ?? defaultSettleSeconds),
    keep: watched?.keep ?? false,
    timing: scheduled ? timingOf(scheduled.cron) : firstTiming,
    missed: scheduled?.missed ?? 'once',
    out: replaces?.out ?? '',
    print: replaces?.print ?? false,
    apply: replaces?.apply ?? false,
    confirmed: replaces?.confirmed ?? false,
  });
  const change = (part: Partial<typeof draft>): void => setDraft((before) => ({ ...before, ...part }));
  const bind = <Key extends keyof typeof draft>(
    key: Key,
  ): { value: (typeof draft)[Key]; onChange(value: (typeof draft)[Key]): void } => ({
    value: draft[key],
    onChange: (value) => change({ [key]: value }),
  });

  function readTrigger(): AutomationSetup['trigger'] {
    const { kind, folder, field, settle, keep, timing, missed } = draft;
    if (kind === 'folder')
      return {
        kind,
        folder: asPath(folder),
        path: fields[Number(field)]?.path ?? [],
        settleSeconds: Number(settle),
        keep,
      };
    if (cronOf(timing) === '') throw new Error(t('Choose when it runs.'));
    return { kind, cron: cronOf(timing), missed };
  }

  const { onSubmit, error } = useSubmit(async () => {
    const { name, out, print, apply, confirmed } = draft;
    const setup = {
      name: name.trim(),
      toolId: tool.id,
      trigger: readTrigger(),
      out: asPath(out) || undefined,
      print,
      apply,
      confirmed,
    };
    await host.call('automations.save', { id: replaces?.id, setup, typed });
    onSaved();
  });

  return (
    <form onSubmit={onSubmit}>
      <div className="grid gap-x-8 gap-y-5 md:grid-cols-2">
        <Section title={t('When')}>
          {fields.length > 0 && (
            <Choice
              label={t('It runs')}
              options={[
                ['folder', t('For each file that arrives in a folder')],
                ['schedule', t('On a schedule')],
              ]}
              {...bind('kind')}
            />
          )}
          {draft.kind === 'folder' ? (
            <>
              <FolderBox
                label={t('Folder to watch')}
                hint={t('Files that are already there are run too. Originals go to “done” or “failed” inside it.')}
                memory="watched"
                {...bind('folder')}
              />
              {fields.length > 1 && (
                <Choice
                  label={t('Field that gets the file')}
                  options={fields.map(({ title }, index) => [String(index), title])}
                  {...bind('field')}
                />
              )}
              <LabelledInput
                label={t('Seconds to wait')}
                hint={t('A file is taken when it has not changed for this long.')}
                type="number"
                required
                min={0}
                max={longestSettleSeconds}
                step="any"
                value={draft.settle}
                onChange={({ target }) => change({ settle: target.value })}
              />
              <Tick label={t('Leave the originals in place')} {...bind('keep')} />
            </>
          ) : (
            <>
              <SchedulePicker timing={draft.timing} onChange={(timing) => change({ timing })} />
              <Choice
                label={t('If the computer was asleep or off')}
                options={[
                  ['once', t('Run once, as soon as it is back')],
                  ['skip', t('Skip that run')],
                ]}
                {...bind('missed')}
              />
            </>
          )}
        </Section>
        <Section title={t('What happens')}>
          <LabelledInput
            label={t('Name')}
            maxLength={200}
            value={draft.name}
            onChange={({ target }) => change({ name: target.value })}
          />
          <FolderBox
            label={t('Folder for results')}
            hint={tool.history ? t('Without one, results are only in history.') : t('This tool keeps no history.')}
            memory="results"
            {...bind('out')}
          />
          <div>
            <Tick label={t('If it makes labels, print them')} {...bind('print')} />
            <Tick label={t('If it plans changes to files, apply them without asking')} {...bind('apply')} />
            {tool.confirm !== undefined && (
              <Tick label={t('Always say yes to: {question}', { question: tool.confirm })} {...bind('confirmed')} />
            )}
          </div>
        </Section>
      </div>
      <div className="mt-3 empty:hidden">{error && <Notice tone="error">{error}</Notice>}</div>
      <CancelOrSubmit action={replaces ? t('Save') : t('Start automation')} onCancel={onCancel} />
    </form>
  );
}
