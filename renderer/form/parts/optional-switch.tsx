import { useRef, type ReactElement } from 'react';
import type { Field, Path, Typed } from '../../../electron/common/fields';
import { switchedOn } from '../../../electron/common/form-values';
import { t } from '../../../electron/common/messages';
import { useForm } from '../state';
import { Toggle } from './toggle';

interface OptionalSwitchProps {
  field: Field;
  path: Path;
  typed: Typed | undefined;
  on: boolean;
}

export function OptionalSwitch({ field, path, typed, on }: OptionalSwitchProps): ReactElement {
  const form = useForm();
  // Switching off by mistake must not lose what was typed.
  const kept = useRef<Typed | undefined>(undefined);

  function change(next: boolean): void {
    if (!next) kept.current = typed;
    form.change(path, next ? (kept.current ?? switchedOn(field)) : null, true);
  }

  return (
    <span className="flex shrink-0 items-center gap-2">
      <span className="text-xs text-muted" aria-hidden>
        {on ? t('On') : t('Off')}
      </span>
      <Toggle checked={on} onCheckedChange={change}>
        <span className="sr-only">{t('Use {field}', { field: field.title })}</span>
      </Toggle>
    </span>
  );
}
