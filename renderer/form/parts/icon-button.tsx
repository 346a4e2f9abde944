import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';

interface IconButtonProps extends ComponentProps<'button'> {
  icon: LucideIcon;
  name: string;
}

/** Small enough to sit inside a box. Its name is content, not a label: a field has one label, on its main control. */
export function IconButton({ icon: Icon, name, ...rest }: IconButtonProps): ReactElement {
  return (
    <button
      type="button"
      title={name}
      className="relative grid size-8 shrink-0 cursor-pointer place-items-center rounded-md text-muted -outline-offset-2 hover:bg-sunken hover:text-ink disabled:pointer-events-none disabled:opacity-35"
      {...rest}
    >
      <Icon size={16} aria-hidden />
      <span className="sr-only">{name}</span>
    </button>
  );
}
