import { Check, RotateCcw } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import type { GlobalView } from '../../electron/common/contract/engine-calls';
import type { Issue, Typed } from '../../electron/common/fields';
import { fitTyped, initialTyped, switchedOn } from '../../electron/common/form-values';
import { t } from '../../electron/common/messages';
import { Form } from '../form/form';
import { host } from '../host';
import { Boundary } from '../ui/boundary';
import { Button } from '../ui/button';
import { tMarkup } from '../ui/markup-message';
import { attempt } from '../ui/toasts';

/** An edit that has not been saved. */
export interface Draft {
  typed: Typed;
  issues?: Issue[];
}

interface GlobalFormProps {
  global: GlobalView;
  draft: Draft | undefined;
  autoFocus: boolean;
  onDraft(draft: Draft | undefined): void;
  onSubmit(typed: Typed): void;
}

export function GlobalForm({ global, draft, autoFocus, onDraft, onSubmit }: GlobalFormProps): ReactElement {
  const { name, field, typed, isSet, secret } = global;
  const owner = useMemo(() => ({ global: name }), [name]);
  const stored = useMemo(() => {
    if (typed !== undefined) return fitTyped(field, typed).typed;
    return isSet ? switchedOn(field) : initialTyped(field);
  }, [field, typed, isSet]);
  const shown = useMemo(
    () => (secret && isSet ? { ...field, placeholder: '••••••••' } : field),
    [field, secret, isSet],
  );
  const reset = async (): Promise<void> => {
    await host.call('globals.reset', { name });
    onDraft(undefined);
  };

  return (
    <div className="grid grid-cols-[minmax(0,1fr)_auto] items-start gap-x-2 py-2">
      <Boundary part="form" resetKey={field}>
        <Form
          field={shown}
          owner={owner}
          typed={draft ? draft.typed : stored}
          issues={draft?.issues}
          autoFocus={autoFocus}
          // An emptied secret box means "leave it", since it looks just like an untouched one.
          onChange={(next) => onDraft(secret && next === '' ? undefined : { typed: next })}
          onSubmit={onSubmit}
        />
      </Boundary>
      <Button look="quiet" icon={RotateCcw} className="mt-6" disabled={!isSet && !draft} onClick={() => attempt(reset)}>
        {tMarkup('Reset<hidden> {field}</hidden>', { field: field.title })}
      </Button>
      {secret && isSet && !draft && (
        <p className="mt-1 flex items-center gap-1 text-xs text-success">
          <Check size={14} aria-hidden /> {t('A secret is saved. Type to replace it.')}
        </p>
      )}
    </div>
  );
}
