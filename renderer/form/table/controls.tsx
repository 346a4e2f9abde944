import { ChevronDown } from 'lucide-react';
import type { ComponentProps, ReactElement, ReactNode } from 'react';

interface SmallSelectProps extends Omit<ComponentProps<'select'>, 'onChange'> {
  needsAttention?: boolean;
  onPick(value: string): void;
}

/** Smaller than a field's dropdown, since it is a detail of one field. */
export function SmallSelect({ needsAttention, onPick, ...rest }: SmallSelectProps): ReactElement {
  return (
    <span className="relative block min-w-0">
      <select
        {...rest}
        className={`h-7 w-full cursor-pointer appearance-none truncate rounded-md border pr-5 pl-1.5 font-normal text-ink *:bg-surface ${needsAttention ? 'border-warning bg-warning-soft' : 'border-edge bg-surface'}`}
        onChange={({ target }) => onPick(target.value)}
      />
      <ChevronDown
        size={14}
        aria-hidden
        className="pointer-events-none absolute inset-y-0 right-1 my-auto text-muted"
      />
    </span>
  );
}

/** A small control after its label. */
export function Labelled({ id, label, children }: { id: string; label: string; children: ReactNode }): ReactElement {
  return (
    <div className="flex max-w-full min-w-0 items-center gap-1.5">
      <label htmlFor={id} className="shrink-0 text-muted">
        {label}
      </label>
      {children}
    </div>
  );
}

export function LinkButton(props: ComponentProps<'button'>): ReactElement {
  return (
    <button
      type="button"
      className="min-h-6 shrink-0 cursor-pointer rounded px-1 font-medium text-accent hover:underline"
      {...props}
    />
  );
}
