import { Eye, EyeOff } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { IconButton } from '../parts/icon-button';
import { TextBox } from '../parts/text-box';
import type { WidgetProps } from '../widget';

export function SecretWidget({ field, text, control, onChange }: WidgetProps<'secret'>): ReactElement {
  const [shown, setShown] = useState(false);
  return (
    <TextBox
      {...control}
      type={shown ? 'text' : 'password'}
      // Browsers ignore "off" on a password, and would fill in a saved one.
      autoComplete="new-password"
      placeholder={field.placeholder}
      value={text}
      onText={onChange}
      after={
        <IconButton
          icon={shown ? EyeOff : Eye}
          name={shown ? t('Hide {field}', { field: field.title }) : t('Show {field}', { field: field.title })}
          onClick={() => setShown(!shown)}
        />
      }
    />
  );
}
