import { ChevronDown } from 'lucide-react';
import type { ComponentProps, ReactElement, ReactNode } from 'react';

/** The system's own dropdown, in the look of the other controls. `sign` replaces its arrow. */
export function Select({
  sign,
  className = '',
  ...rest
}: ComponentProps<'select'> & { sign?: ReactNode }): ReactElement {
  return (
    <div className="relative">
      <select
        {...rest}
        className={`control cursor-pointer [unicode-bidi:plaintext] appearance-none truncate pr-9 *:text-ink ${className}`}
      />
      <span className="pointer-events-none absolute inset-y-0 right-2.75 flex items-center text-muted">
        {sign ?? <ChevronDown size={16} aria-hidden />}
      </span>
    </div>
  );
}
