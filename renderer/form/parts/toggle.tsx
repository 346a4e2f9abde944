import * as Switch from '@radix-ui/react-switch';
import type { ComponentProps, ReactElement } from 'react';

export function Toggle({ children, ...rest }: ComponentProps<typeof Switch.Root>): ReactElement {
  return (
    <Switch.Root
      className="group relative inline-flex h-6 w-10 shrink-0 cursor-pointer items-center rounded-full border border-edge bg-sunken transition-colors before:absolute before:-inset-1.5 disabled:opacity-60 data-[state=checked]:border-accent data-[state=checked]:bg-accent"
      {...rest}
    >
      <Switch.Thumb className="block size-4 translate-x-[3px] rounded-full bg-muted transition-transform data-[state=checked]:translate-x-[19px] data-[state=checked]:bg-on-accent motion-reduce:transition-none" />
      {children}
    </Switch.Root>
  );
}
