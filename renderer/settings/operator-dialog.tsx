import { useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { pinPattern } from '../../electron/common/settings';
import { host } from '../host';
import { closeDialog } from '../shell/dialogs';
import { CancelOrSubmit, Dialog } from '../ui/dialog';
import { Notice } from '../ui/notice';
import { LabelledInput } from '../ui/labelled-input';
import { useSubmit } from '../ui/use-submit';
import { useSettings } from './settings-store';

const pinBox = { type: 'password', inputMode: 'numeric' } as const;

export function OperatorDialog(): ReactElement {
  // Read once: the lock changes just before this closes, and the other dialog must not flash up.
  const [locked] = useState(useSettings.getState().operator.locked);
  return locked ? <UnlockDialog /> : <LockDialog />;
}

function LockDialog(): ReactElement {
  const [pin, setPin] = useState('');
  const [repeated, setRepeated] = useState('');
  const [fullScreen, setFullScreen] = useState(false);
  const { onSubmit, error } = useSubmit(async () => {
    if (!pinPattern.test(pin)) throw new Error(t('The PIN must be 4 to 12 digits.'));
    if (pin !== repeated) throw new Error(t('The two PINs are not the same.'));
    await host.call('operator.lock', { pin, fullScreen });
    closeDialog();
  });
  return (
    <Dialog
      title={t('Operator mode')}
      description={t(
        'Locks the scripts folder, globals, settings and deleting history, and hides technical details. It guards against accidents; leaving it takes the PIN.',
      )}
      onClose={closeDialog}
    >
      <form onSubmit={onSubmit}>
        <div className="grid gap-4 sm:grid-cols-2">
          <LabelledInput
            {...pinBox}
            label={t('PIN')}
            hint={t('4 to 12 digits.')}
            value={pin}
            onChange={({ target }) => setPin(target.value)}
          />
          <LabelledInput
            {...pinBox}
            label={t('Repeat it')}
            value={repeated}
            onChange={({ target }) => setRepeated(target.value)}
          />
        </div>
        {host.kind === 'desktop' && (
          <label className="mt-2 flex min-h-9 items-center gap-2">
            <input type="checkbox" checked={fullScreen} onChange={({ target }) => setFullScreen(target.checked)} />
            {t('Fill the screen, also at each launch')}
          </label>
        )}
        <div className="mt-2">{error && <Notice tone="error">{error}</Notice>}</div>
        <CancelOrSubmit action={t('Lock')} onCancel={closeDialog} />
      </form>
    </Dialog>
  );
}

function UnlockDialog(): ReactElement {
  const [pin, setPin] = useState('');
  const { onSubmit, error } = useSubmit(async () => {
    setPin('');
    await host.call('operator.unlock', { pin });
    closeDialog();
  });
  return (
    <Dialog title={t('Leave operator mode')} description={t("This takes the supervisor's PIN.")} onClose={closeDialog}>
      <form onSubmit={onSubmit}>
        <LabelledInput
          {...pinBox}
          label={t('PIN')}
          value={pin}
          error={error}
          onChange={({ target }) => setPin(target.value)}
        />
        <CancelOrSubmit action={t('Unlock')} onCancel={closeDialog} />
      </form>
    </Dialog>
  );
}
