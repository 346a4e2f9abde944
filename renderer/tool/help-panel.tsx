import type { ReactElement } from 'react';
import { Markdown } from '../outputs';
import { Boundary } from '../ui/boundary';
import { reveal } from '../ui/reveal';

export function HelpPanel({ help }: { help: string }): ReactElement {
  return (
    // It scrolls, so the keyboard must be able to reach it.
    <section aria-label="Help" tabIndex={0} ref={reveal} className="card min-w-0 p-5 lg:max-w-md lg:flex-1 lg:overflow-y-auto">
      <Boundary subject="The help" resetKey={help}>
        <Markdown text={help} />
      </Boundary>
    </section>
  );
}
