import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';

const looks = {
  primary: 'bg-accent text-on-accent font-semibold hover:brightness-110',
  plain: 'border border-line bg-surface font-medium hover:bg-sunken',
  quiet: 'text-muted font-medium hover:bg-sunken hover:text-ink',
  danger: 'border border-danger bg-danger-soft text-danger font-semibold',
};

interface ButtonProps extends ComponentProps<'button'> {
  look?: keyof typeof looks;
  icon?: LucideIcon;
  /** The name of a button that shows only its icon. One that an operator needs has words instead. */
  label?: string;
}

export function Button({ look = 'plain', icon: Icon, label, className, children, ...rest }: ButtonProps): ReactElement {
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      className={`inline-flex min-h-9 min-w-9 shrink-0 cursor-pointer items-center justify-center gap-1.5 rounded-md disabled:pointer-events-none disabled:opacity-50 ${children ? 'px-3' : ''} ${looks[look]} ${className ?? ''}`}
      {...rest}
    >
      {Icon && <Icon size={16} aria-hidden className="shrink-0" />}
      {children}
    </button>
  );
}
