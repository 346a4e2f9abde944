import { Calendar, Clock } from 'lucide-react';
import { useRef, type ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { formatDay, formatTime, parseDate, parseTime } from '../../../electron/common/text-parsers';
import { IconButton } from '../parts/icon-button';
import { TextBox } from '../parts/text-box';
import type { WidgetProps } from '../widget';

const modes = {
  date: { type: 'date', placeholder: () => t('YYYY-MM-DD'), icon: Calendar },
  time: { type: 'time', placeholder: () => t('HH:MM'), icon: Clock },
  dateTime: { type: 'datetime-local', placeholder: () => t('YYYY-MM-DD HH:MM'), icon: Calendar },
};

/** A text box, so that a date can be typed or pasted as people write it, with the browser's picker beside it. */
export function DateWidget({ field, text, control, onChange }: WidgetProps<'date'>): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  const { type, placeholder, icon } = modes[field.mode];
  return (
    <TextBox
      {...control}
      className="relative max-w-60"
      placeholder={field.placeholder ?? placeholder()}
      value={text}
      onText={onChange}
      after={
        <span className="flex">
          <IconButton
            icon={icon}
            name={t('Pick {field}', { field: field.title })}
            onClick={() => picker.current?.showPicker()}
          />
          <input
            ref={picker}
            type={type}
            tabIndex={-1}
            aria-hidden
            className="pointer-events-none absolute inset-0 size-full opacity-0"
            value={pickerValue(field.mode, text)}
            onChange={(event) => onChange(event.target.value.replace('T', ' '))}
          />
        </span>
      }
    />
  );
}

function pickerValue(mode: keyof typeof modes, text: string): string {
  if (mode === 'time') {
    const time = parseTime(text);
    return time.ok ? formatTime(time.value) : '';
  }
  const date = parseDate(text);
  if (!date.ok) return '';
  const { time } = date.value;
  return formatDay(date.value) + (mode === 'date' ? '' : `T${time ? formatTime(time) : '00:00'}`);
}
