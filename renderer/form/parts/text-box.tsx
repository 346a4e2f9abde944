import type { ComponentProps, ReactElement, ReactNode } from 'react';
import { directionOf } from '../../ui/text-direction';

interface TextBoxProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  value: string;
  onText(text: string): void;
  /** Inside the box, before and after the text. */
  before?: ReactNode;
  after?: ReactNode;
}

/** Always of a type that takes any text: the browser's own parsing would round, clamp or drop what it dislikes. */
export function TextBox({ onText, before, after, className, ...rest }: TextBoxProps): ReactElement {
  return (
    <div
      className={`flex min-h-9 min-w-0 items-center rounded-md border border-edge bg-surface outline-offset-1 outline-accent has-[>input:disabled]:opacity-60 has-[>input:focus-visible]:outline-2 has-[>input[aria-invalid]]:border-danger has-[>input[aria-invalid]]:outline-danger ${className ?? ''}`}
    >
      {before}
      <input
        type="text"
        dir={directionOf(rest.value || (rest.placeholder ?? ''))}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        className="w-full min-w-0 flex-1 self-stretch px-2.5 py-1.5 text-ellipsis text-ink outline-none placeholder:text-muted"
        onChange={(event) => onText(event.target.value)}
        {...rest}
      />
      {after}
    </div>
  );
}

export function Unit({ id, unit }: { id: string; unit: string | undefined }): ReactElement | null {
  if (!unit) return null;
  return (
    <span id={`${id}-unit`} className="max-w-1/2 shrink-0 truncate pr-2.5 text-muted">
      {unit}
    </span>
  );
}
