import { useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { pinPattern } from '../../electron/common/settings';
import type { ToolChoice } from '../../electron/common/tool-choice';
import { useCatalog } from '../catalog/catalog-store';
import { host } from '../host';
import { closeDialog } from '../shell/dialogs';
import { CancelOrSubmit, Dialog } from '../ui/dialog';
import { Notice } from '../ui/notice';
import { LabelledInput } from '../ui/labelled-input';
import { useLoaded } from '../ui/use-loaded';
import { useSubmit } from '../ui/use-submit';
import { Keypad } from './keypad';
import { useSettings } from './settings-store';
import { ToolChooser } from './tool-chooser';

// The system's own keyboard would cover the keypad.
const pinBox = { type: 'password', inputMode: 'none' } as const;

export function OperatorDialog(): ReactElement {
  // Read once: the lock changes just before this closes, and the other dialog must not flash up.
  const [locked] = useState(useSettings.getState().operator.locked);
  return locked ? <UnlockDialog /> : <LockDialog />;
}

function LockDialog(): ReactElement {
  const [pin, setPin] = useState('');
  const [repeated, setRepeated] = useState('');
  const [fullScreen, setFullScreen] = useState(false);
  const [repeating, setRepeating] = useState(false);
  const tools = useCatalog(({ catalog }) => catalog?.tools) ?? [];
  const last = useLoaded('last choice', () => host.call('operator.lastChoice', {}));
  const [changed, setChanged] = useState<{ shown?: ToolChoice }>();
  const choice = changed ?? last.value;
  const { onSubmit, error } = useSubmit(async () => {
    if (!pinPattern.test(pin)) throw new Error(t('The PIN must be 4 to 12 digits.'));
    if (pin !== repeated) throw new Error(t('The two PINs are not the same.'));
    const { shown } = choice ?? (await host.call('operator.lastChoice', {}));
    await host.call('operator.lock', { pin, fullScreen, shown });
    closeDialog();
  });
  return (
    <Dialog
      wide={tools.length > 0}
      title={t('Operator mode')}
      description={t(
        'Locks the scripts folder, globals, presets, settings and deleting history, and hides technical details. It guards against accidents; leaving it takes the PIN.',
      )}
      onClose={closeDialog}
    >
      <form onSubmit={onSubmit}>
        <div className={`grid gap-x-6 gap-y-4 ${tools.length > 0 ? 'md:grid-cols-[minmax(0,21rem)_1fr]' : ''}`}>
          <div className="grid content-start gap-2">
            <div className="grid grid-cols-2 gap-3">
              <LabelledInput
                {...pinBox}
                label={t('PIN')}
                hint={t('4 to 12 digits.')}
                value={pin}
                onFocus={() => setRepeating(false)}
                onChange={({ target }) => setPin(target.value)}
              />
              <LabelledInput
                {...pinBox}
                label={t('Repeat it')}
                value={repeated}
                onFocus={() => setRepeating(true)}
                onChange={({ target }) => setRepeated(target.value)}
              />
            </div>
            <Keypad onEdit={repeating ? setRepeated : setPin} />
            {host.kind === 'desktop' && (
              <label className="flex min-h-9 items-center gap-2">
                <input type="checkbox" checked={fullScreen} onChange={({ target }) => setFullScreen(target.checked)} />
                {t('Fill the screen, also at each launch')}
              </label>
            )}
          </div>
          {choice && tools.length > 0 && (
            <ToolChooser tools={tools} choice={choice.shown} onChange={(shown) => setChanged({ shown })} />
          )}
        </div>
        <div className="mt-2 empty:hidden">{error && <Notice tone="error">{error}</Notice>}</div>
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
        <div className="mt-2">
          <Keypad onEdit={setPin} />
        </div>
        <CancelOrSubmit action={t('Unlock')} onCancel={closeDialog} />
      </form>
    </Dialog>
  );
}
