import type { ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { TextBox, Unit } from '../parts/text-box';
import type { WidgetProps } from '../widget';

export function ComplexWidget({ field, text, control, onChange }: WidgetProps<'complex'>): ReactElement {
  return (
    <TextBox
      {...control}
      className="max-w-60"
      placeholder={field.placeholder ?? t('Such as 3+4i')}
      value={text}
      onText={onChange}
      after={<Unit id={control.id} unit={field.unit} />}
    />
  );
}
