import type { ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { parseBoolean } from '../../../electron/common/text-parsers';
import { Toggle } from '../parts/toggle';
import type { WidgetProps } from '../widget';

export function SwitchWidget({ field, text, control, onChange }: WidgetProps<'switch'>): ReactElement {
  const state = parseBoolean(text || String(field.default));
  const on = state.ok && state.value;
  const toggle = <Toggle {...control} checked={on} onCheckedChange={(next) => onChange(String(next))} />;
  if (!field.optional) return toggle;
  // Under the on/off switch of an optional field, a second one needs words.
  return (
    <div className="flex items-center gap-2.5">
      {toggle}
      <span aria-hidden>{on ? t('Yes') : t('No')}</span>
    </div>
  );
}
