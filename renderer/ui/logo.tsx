import { Wrench } from 'lucide-react';
import type { ReactElement } from 'react';

export function Logo({ size }: { size: number }): ReactElement {
  return (
    <span
      className="grid shrink-0 place-items-center rounded-[28%] bg-accent text-on-accent"
      style={{ width: size, height: size }}
    >
      <Wrench size={size * 0.55} aria-hidden />
    </span>
  );
}
