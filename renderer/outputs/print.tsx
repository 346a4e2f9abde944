import type { ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { Run } from '../../electron/common/runs';
import { shownOf } from './output-list';
import { viewFor } from './views';

/** Lays the whole result out on a sheet, which is all that the page prints while `action` runs. */
export async function printOutputs<Result>(run: Run, action: () => Promise<Result>): Promise<Result> {
  const parts: ReactElement[] = [];
  for (const shown of shownOf(run)) {
    const { title, kind } = shown.output;
    parts.push(
      <section key={parts.length} data-kind={kind}>
        {title && <h2>{title}</h2>}
        {await (await viewFor(kind)).print(shown)}
      </section>,
    );
  }

  const sheet = document.body.appendChild(document.createElement('div'));
  sheet.className = 'print-sheet';
  sheet.dataset.theme = 'light';
  const root = createRoot(sheet);
  try {
    flushSync(() =>
      root.render(
        <>
          <header>
            <h1>{run.toolTitle}</h1>
            {new Date(run.startedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}
          </header>
          {run.error && <p>{run.error.message}</p>}
          {parts}
        </>,
      ),
    );
    await Promise.all(Array.from(sheet.querySelectorAll('img, iframe'), loaded));
    return await action();
  } finally {
    root.unmount();
    sheet.remove();
  }
}

function loaded(element: Element): Promise<unknown> | undefined {
  if (element instanceof HTMLImageElement && element.complete) return undefined;
  return new Promise((resolve) => {
    element.addEventListener('load', resolve);
    element.addEventListener('error', resolve);
  });
}
