import { useId, type ComponentProps, type ReactElement } from 'react';
import { directionOf } from './text-direction';

interface LabelledInputProps extends ComponentProps<'input'> {
  label: string;
  hint?: string;
  error?: string;
}

/** A labelled input for the app's own dialogs, which have no script's schema behind them. */
export function LabelledInput({ label, hint, error, ...rest }: LabelledInputProps): ReactElement {
  const id = useId();
  return (
    <div className="grid content-start gap-1">
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      <input
        id={id}
        dir={directionOf(String(rest.value))}
        autoComplete="off"
        aria-invalid={error !== undefined}
        aria-describedby={`${id}-note`}
        className="control"
        {...rest}
      />
      <p
        id={`${id}-note`}
        aria-live="polite"
        className={`text-xs wrap-anywhere ${error ? 'text-danger' : 'text-muted'}`}
      >
        {error ?? hint}
      </p>
    </div>
  );
}
