import { useId, useState, type ReactElement } from 'react';
import type { CounterView } from '../../electron/common/contract/record-calls';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { useLocked } from '../settings/settings-store';
import { Button } from '../ui/button';
import { CancelOrSubmit, Dialog } from '../ui/dialog';
import { LabelledInput } from '../ui/labelled-input';
import { tMarkup } from '../ui/markup-message';
import { useSubmit } from '../ui/use-submit';

export function CounterList({ counters, onMoved }: { counters: CounterView[]; onMoved(): void }): ReactElement {
  const locked = useLocked();
  const id = useId();
  const [moving, setMoving] = useState<CounterView>();
  return (
    <section aria-labelledby={id}>
      <h3 id={id} className="mb-1 font-semibold">
        {t('Counters')}
      </h3>
      <ul className="grid grid-cols-[repeat(auto-fill,minmax(min(19rem,100%),1fr))] gap-2">
        {counters.map((counter) => {
          const { name, next, problem } = counter;
          return (
            <li key={name} className="flex flex-wrap items-center gap-x-3 rounded-lg bg-sunken px-3 py-2">
              <div className="min-w-0 flex-1 wrap-anywhere">
                <p dir="auto" className="font-medium">
                  {name}
                </p>
                {next !== undefined && (
                  <p className="tabular-nums">{tMarkup('Next number: <b>{number}</b>', { number: String(next) })}</p>
                )}
              </div>
              {!locked && (
                <Button onClick={() => setMoving(counter)}>
                  {tMarkup('Move forward<hidden>: {name}</hidden>', { name })}
                </Button>
              )}
              {problem && <p className="mt-1 w-full text-xs text-danger">{problem}</p>}
            </li>
          );
        })}
      </ul>
      {moving && !locked && <MoveDialog counter={moving} onMoved={onMoved} onClose={() => setMoving(undefined)} />}
    </section>
  );
}

interface MoveDialogProps {
  counter: CounterView;
  onMoved(): void;
  onClose(): void;
}

function MoveDialog({ counter: { name, problem }, onMoved, onClose }: MoveDialogProps): ReactElement {
  const [text, setText] = useState('');
  const { onSubmit, error } = useSubmit(async () => {
    // No separators: 1.000 must not be taken for 1, nor 1,5 for 15.
    if (!/^\d{1,15}$/.test(text.trim())) throw new Error(t('Enter a whole number, with digits only.'));
    await host.call('records.moveCounter', { name, to: Number(text) });
    onClose();
    onMoved();
  });
  return (
    <Dialog
      title={t('Move "{name}" forward', { name })}
      description={t('The numbers in between are never used. A counter cannot be moved back.')}
      onClose={onClose}
    >
      <form onSubmit={onSubmit}>
        <LabelledInput
          label={t('Next number')}
          inputMode="numeric"
          hint={problem && t('Choose a number above every one that any workstation has used.')}
          value={text}
          error={error}
          onChange={(event) => setText(event.target.value)}
        />
        <CancelOrSubmit action={t('Move forward')} onCancel={onClose} />
      </form>
    </Dialog>
  );
}
