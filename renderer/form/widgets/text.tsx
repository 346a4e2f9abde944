import { useState, type ClipboardEvent, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { afterPaste, TextArea } from '../parts/text-area';
import { TextBox, Unit } from '../parts/text-box';
import type { WidgetProps } from '../widget';

export function TextWidget({ field, text, control, onChange }: WidgetProps<'text'>): ReactElement {
  // One line grows into several when it is given several, and stays so while they are edited.
  const [grown, setGrown] = useState(false);
  if (!grown && text.includes('\n')) setGrown(true);
  const shared = { ...control, placeholder: field.placeholder, value: text, onText: onChange };
  if (field.multiline || grown) return <TextArea {...shared} />;

  function onPaste(event: ClipboardEvent<HTMLInputElement>): void {
    const pasted = event.clipboardData.getData('text');
    // A single cell copied from a spreadsheet ends in a line end too.
    if (!pasted.trim().includes('\n')) return;
    event.preventDefault();
    flushSync(() => onChange(afterPaste(event.currentTarget, pasted)));
    document.getElementById(control.id)?.focus();
  }

  return (
    <TextBox
      {...shared}
      inputMode={field.format}
      after={<Unit id={control.id} unit={field.unit} />}
      onPaste={onPaste}
    />
  );
}
