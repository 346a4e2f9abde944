import type { ComponentProps, ReactElement } from 'react';
import { directionOf } from '../../ui/text-direction';

interface TextAreaProps extends Omit<ComponentProps<'textarea'>, 'onChange'> {
  value: string;
  onText(text: string): void;
}

const mostRows = 14;

/** Grows with its text, from `rows` on. */
export function TextArea({ onText, rows = 4, className, ...rest }: TextAreaProps): ReactElement {
  const lines = rest.value.split('\n', mostRows).length;
  return (
    <textarea
      rows={Math.max(rows, lines)}
      dir={directionOf(rest.value || (rest.placeholder ?? ''))}
      spellCheck={false}
      autoCapitalize="off"
      className={`control block ${className ?? ''}`}
      onChange={(event) => onText(event.target.value)}
      {...rest}
    />
  );
}

/** What the box would hold after a paste, which an `<input>` would rob of its line ends. */
export function afterPaste(box: HTMLInputElement | HTMLTextAreaElement, pasted: string): string {
  const { value, selectionStart, selectionEnd } = box;
  return value.slice(0, selectionStart ?? 0) + pasted + value.slice(selectionEnd ?? value.length);
}
