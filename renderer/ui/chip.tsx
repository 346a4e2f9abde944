import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';

interface ChipProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  accent?: boolean;
}

/** A light button, for a row of them above a form. */
export function Chip({ icon: Icon, accent, children, ...rest }: ChipProps): ReactElement {
  return (
    <button
      type="button"
      className={`flex min-h-8 max-w-full cursor-pointer items-center justify-center gap-1.5 rounded-2xl px-3 py-1 text-left font-medium hover:bg-accent-soft large:rounded-3xl ${accent ? 'bg-accent-soft text-accent' : 'bg-sunken'}`}
      {...rest}
    >
      {Icon && <Icon size={15} aria-hidden className="shrink-0" />}
      <span dir="auto" className="line-clamp-2 wrap-anywhere">
        {children}
      </span>
    </button>
  );
}
