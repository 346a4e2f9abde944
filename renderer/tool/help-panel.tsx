import type { ReactElement } from 'react';
import { Markdown } from '../outputs';
import { Boundary } from '../ui/boundary';
import { reveal } from '../ui/reveal';

export function HelpPanel({ help }: { help: string }): ReactElement {
  return (
    // It scrolls, so the keyboard must be able to reach it.
    <section
      aria-label="Help"
      tabIndex={0}
      ref={reveal}
      className="card relative min-w-0 shrink-0 p-5 lg:overflow-y-auto lg:max-xl:max-h-1/2 xl:w-[min(42%,28rem)]"
    >
      <p className="mb-2 text-xs font-semibold tracking-wide text-muted uppercase">Help</p>
      <Boundary subject="The help" resetKey={help}>
        <Markdown text={help} />
      </Boundary>
    </section>
  );
}
