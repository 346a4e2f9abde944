import { CalendarClock, FolderInput, Pause, Play, Square, Trash2 } from 'lucide-react';
import { Fragment, type ReactElement, type ReactNode } from 'react';
import { describeHeld, outcomeWords, type AutomationView } from '../../electron/common/automations';
import { t } from '../../electron/common/messages';
import { useCatalog } from '../catalog/catalog-store';
import { summarise } from '../history/describe-input';
import { host } from '../host';
import { moment } from '../runs/times';
import { useLocked } from '../settings/settings-store';
import { closeDialog } from '../shell/dialogs';
import { openTools, refillForm } from '../tool/tool-store';
import { Button } from '../ui/button';
import { confirm } from '../ui/confirm';
import { Notice } from '../ui/notice';
import { attempt } from '../ui/toasts';
import { AttentionList } from './attention-list';
import { useAutomations } from './automation-store';
import { dueWords, scheduleWords } from './schedule-words';

interface CardProps {
  automation: AutomationView;
  onEdit(): void;
  onShowRun(runId: string): void;
}

function stateOf({ paused, obstacle, running }: AutomationView): [words: string, style: string] {
  if (running.length > 0) return [t('Running'), 'bg-accent-soft text-accent'];
  if (paused) return [t('Paused'), 'bg-sunken text-muted'];
  if (!obstacle) return [t('On'), 'bg-success-soft text-success'];
  return [obstacle.kind === 'tool' ? t('Paused') : t('Waiting'), 'bg-warning-soft text-warning'];
}

export function AutomationCard({ automation, onEdit, onShowRun }: CardProps): ReactElement {
  const { name, toolId, typed, trigger, out, print, apply, obstacle, waiting, held, last, next } = automation;
  const locked = useLocked();
  const title = useCatalog(({ catalog }) => catalog?.tools.find(({ id }) => id === toolId)?.title);
  const [state, style] = stateOf(automation);
  const Icon = trigger.kind === 'folder' ? FolderInput : CalendarClock;
  const results = [out, print && t('Labels are printed'), apply && t('Changes are applied')].filter(Boolean);
  const lastRunId = title === undefined ? undefined : last?.runId;
  const lastWords = last ? [outcomeWords(last), moment(last.at), last.file].filter(Boolean).join(' · ') : t('None yet');
  const facts: [string, ReactNode][] = [
    [t('Tool'), [title, summarise(typed, openTools.get(toolId)?.manifest.form)].filter(Boolean).join(' · ')],
    trigger.kind === 'folder' ? [t('Watches'), trigger.folder] : [t('When'), scheduleWords(trigger.cron)],
    [t('Results'), results.join(' · ') || t('History')],
    [
      t('Last run'),
      lastRunId ? (
        <button
          key="last"
          type="button"
          className="cursor-pointer text-left text-accent underline"
          onClick={() => onShowRun(lastRunId)}
        >
          {lastWords}
        </button>
      ) : (
        lastWords
      ),
    ],
    [t('Next run'), next !== undefined && !obstacle && dueWords(next)],
    [t('Waiting'), waiting > 0 && t('{count, plural, one {# file} other {# files}}', { count: waiting })],
  ];

  return (
    <section aria-label={name} className="grid grid-cols-1 gap-3 rounded-xl border border-line p-4">
      <div className="flex flex-wrap items-center gap-2">
        <Icon size="1.125rem" aria-hidden className="shrink-0 text-muted" />
        <h3 dir="auto" className="min-w-0 font-semibold wrap-anywhere">
          {name}
        </h3>
        <span className={`mr-auto rounded-full px-2.5 py-0.5 text-xs font-semibold ${style}`}>{state}</span>
        {!locked && <Actions automation={automation} hasTool={title !== undefined} onEdit={onEdit} />}
      </div>
      {obstacle && !automation.paused && <Notice tone="warning">{obstacle.message}</Notice>}
      <dl className="grid grid-cols-[fit-content(40%)_1fr] gap-x-4 gap-y-1 wrap-anywhere">
        {facts.map(
          ([label, value]) =>
            value && (
              <Fragment key={label}>
                <dt className="text-muted">{label}</dt>
                <dd>
                  <bdi>{value}</bdi>
                </dd>
              </Fragment>
            ),
        )}
      </dl>
      {held.length > 0 && <Notice tone="info">{held.map(describeHeld).join('\n')}</Notice>}
      <AttentionList automation={automation} onShowRun={title === undefined ? undefined : onShowRun} />
    </section>
  );
}

function Actions({ automation, hasTool, onEdit }: Omit<CardProps, 'onShowRun'> & { hasTool: boolean }): ReactElement {
  const { id, name, toolId, typed, paused, running } = automation;

  async function stop(): Promise<void> {
    await Promise.all(running.map((runId) => host.call('run.stop', { runId })));
  }
  async function remove(): Promise<void> {
    if (!(await confirm({ title: t('Delete the automation "{name}"?', { name }), action: t('Delete'), danger: true })))
      return;
    // With the last one goes the page on which this is turned off.
    if (useAutomations.getState().length === 1) await host.call('desktop.startAtLogin', { on: false });
    await host.call('automations.delete', { id });
  }
  async function fillForm(): Promise<void> {
    closeDialog();
    const leftOut = (fields: string): string =>
      t('Part of “{preset}” no longer fits and was left out: {fields}.', { preset: name, fields });
    await refillForm(toolId, typed, { leftOut });
  }

  return (
    <div className="flex flex-wrap gap-1">
      {running.length > 0 && (
        <Button icon={Square} onClick={() => attempt(stop)}>
          {t('Stop')}
        </Button>
      )}
      <Button
        icon={paused ? Play : Pause}
        onClick={() => attempt(() => host.call('automations.pause', { id, paused: !paused }))}
      >
        {paused ? t('Resume') : t('Pause')}
      </Button>
      <Button onClick={() => attempt(() => host.call('automations.runNow', { id }))}>{t('Run now')}</Button>
      <Button look="quiet" disabled={!hasTool} onClick={onEdit}>
        {t('Change…')}
      </Button>
      <Button look="quiet" disabled={!hasTool} onClick={() => attempt(fillForm)}>
        {t('Open its form')}
      </Button>
      <Button look="quiet" icon={Trash2} onClick={() => attempt(remove)}>
        {t('Delete')}
      </Button>
    </div>
  );
}
