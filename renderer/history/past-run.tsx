import { Columns2, PencilLine, Trash2 } from 'lucide-react';
import { Fragment, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { messageOf } from '../../electron/common/errors';
import type { ChangedGlobal, ListedRun, RunSummary } from '../../electron/common/runs';
import { fieldAt, isGroup } from '../../electron/common/form-values';
import { inWords } from '../../electron/common/words';
import { useCatalog } from '../catalog/catalog-store';
import { host } from '../host';
import { StoredRun } from '../runs/stored-run';
import { moment } from '../runs/times';
import { useLocked } from '../settings/settings-store';
import { closeDialog } from '../shell/dialogs';
import { openTools, refillForm } from '../tool/tool-store';
import { Button } from '../ui/button';
import { confirm } from '../ui/confirm';
import { attempt } from '../ui/toasts';
import { summarise } from './describe-input';

interface PastRunProps {
  run: ListedRun;
  onCompare(): void;
  onDeleted(): void;
}

export function PastRun({ run, onCompare, onDeleted }: PastRunProps): ReactElement {
  const locked = useLocked();
  const hash = useCatalog(({ catalog }) => catalog?.tools.find(({ id }) => id === run.toolId)?.hash);

  const refill = async (): Promise<void> => {
    closeDialog();
    const leftOut = (fields: string): string =>
      t('Part of that run no longer fits and was left out: {fields}.', { fields });
    const notes = await host.call('run.changedGlobals', { runId: run.id }).then(
      (changed) => changed.map(changeNote),
      // The form can still be refilled, but must not suggest that nothing has changed.
      (error: unknown) => [t('Globals may have changed since that run: {reason}', { reason: messageOf(error) })],
    );
    await refillForm(run.toolId, run.typed, { leftOut, notes });
  };
  const remove = async (): Promise<void> => {
    const description =
      run.plan && run.plan !== 'planned' && run.plan !== 'undone'
        ? t('Its changes can then no longer be undone. The files that it replaced or removed are deleted for good.')
        : undefined;
    if (
      !(await confirm({ title: t('Delete this run and its result?'), description, action: t('Delete'), danger: true }))
    )
      return;
    await host.call('history.delete', { runId: run.id });
    onDeleted();
  };
  const buttons = (
    <>
      {!locked && (
        <Button look="quiet" icon={Trash2} onClick={() => attempt(remove)}>
          {t('Delete')}
        </Button>
      )}
      <Button look="quiet" icon={Columns2} onClick={onCompare}>
        {t('Compare')}
      </Button>
      <Button icon={PencilLine} disabled={hash === undefined} onClick={() => attempt(refill)}>
        {t('Refill the form')}
      </Button>
    </>
  );

  const since = hash === undefined ? t('The tool is no longer in the folder.') : t('The script has changed since.');
  return (
    <StoredRun runId={run.id} buttons={buttons}>
      <dl className="grid grid-cols-[fit-content(40%)_1fr] gap-x-4 gap-y-1 rounded-lg bg-sunken px-3 py-2.5 text-xs wrap-anywhere">
        <dt className="text-muted">{t('Started')}</dt>
        <dd>
          {moment(run.startedAt)}
          {hash !== run.scriptHash && ` · ${since}`}
        </dd>
        {run.operator && (
          <>
            <dt className="text-muted">{t('Operator')}</dt>
            <dd>
              <bdi>{run.operator}</bdi>
            </dd>
          </>
        )}
        {inputLines(run).map(([title, text], index) => (
          <Fragment key={index}>
            <dt className="text-muted">{title}</dt>
            <dd>
              <bdi>{text}</bdi>
            </dd>
          </Fragment>
        ))}
      </dl>
    </StoredRun>
  );
}

function changeNote({ title, before, now }: ChangedGlobal): string {
  const values = { global: title, before: before || t('not set'), now: now || t('not set') };
  return t('{global} has changed since that run: it was {before}, and is now {now}.', values);
}

function inputLines({ toolId, typed }: RunSummary): [title: string, text: string][] {
  const form = openTools.get(toolId)?.manifest.form;
  const lines = Object.entries(isGroup(typed) ? typed : { input: typed }).map(([key, value]): [string, string] => {
    const field = form && fieldAt(form, [key], typed);
    const isSwitch = (!field || field.kind === 'switch') && (value === 'true' || value === 'false');
    return [field?.title ?? inWords(key), isSwitch ? (value === 'true' ? t('On') : t('Off')) : summarise(value, field)];
  });
  return lines.filter(([, text]) => text !== '');
}
