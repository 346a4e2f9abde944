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
      className="card relative min-w-0 shrink-0 p-5 lg:w-[min(29%,28rem)] lg:overflow-y-auto"
    >
      <p className="mb-2 text-xs font-semibold tracking-wide text-muted uppercase">Help</p>
      <Boundary subject="The help" resetKey={help}>
        <Markdown text={help} />
      </Boundary>
    </section>
  );
}
