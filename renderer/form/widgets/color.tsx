import type { ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { parseColor } from '../../../electron/common/text-parsers';
import { TextBox } from '../parts/text-box';
import type { WidgetProps } from '../widget';

export function ColorWidget({ field, text, control, onChange }: WidgetProps<'color'>): ReactElement {
  const color = parseColor(text);
  return (
    <TextBox
      {...control}
      className="max-w-60"
      placeholder={field.placeholder ?? '#rrggbb'}
      value={text}
      onText={onChange}
      after={
        <span
          className={`mr-1 flex size-7 shrink-0 large:mr-0 large:size-auto rounded border border-edge outline-accent has-focus-visible:outline-2 ${color.ok ? '' : 'border-dashed'}`}
          style={{ background: color.ok ? color.value : undefined }}
        >
          <input
            type="color"
            aria-label={t('Pick from a palette')}
            data-opens
            className="size-full cursor-pointer large:size-(--target) opacity-0"
            value={color.ok ? color.value : '#808080'}
            onChange={(event) => onChange(event.target.value)}
          />
        </span>
      }
    />
  );
}
