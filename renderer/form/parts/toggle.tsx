import * as Switch from '@radix-ui/react-switch';
import type { ComponentProps, ReactElement } from 'react';

export function Toggle({ children, ...rest }: ComponentProps<typeof Switch.Root>): ReactElement {
  return (
    <Switch.Root
      className="group relative inline-flex shrink-0 cursor-pointer items-center rounded-full before:absolute before:-inset-1.5 disabled:opacity-60 large:before:hidden"
      {...rest}
    >
      <span className="flex h-6 w-10 items-center rounded-full border border-edge bg-sunken transition-colors group-data-[state=checked]:border-accent group-data-[state=checked]:bg-accent">
        <Switch.Thumb className="block size-4 translate-x-0.75 rounded-full bg-muted transition-transform data-[state=checked]:translate-x-4.75 data-[state=checked]:bg-on-accent motion-reduce:transition-none" />
      </span>
      {children}
    </Switch.Root>
  );
}
