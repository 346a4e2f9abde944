import type { ReactElement, ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { statusWords, type Run } from '../../electron/common/runs';
import { dateLocale } from '../ui/language';
import { shownOf } from './output-list';
import { viewFor } from './views';

/** Lays the whole result out on a sheet, which is all that the page prints while `action` runs. */
export async function printOutputs<Result>(
  run: Run,
  action: () => Promise<Result>,
  footer: ReactNode,
): Promise<Result> {
  const parts: ReactElement[] = [];
  for (const shown of shownOf(run)) {
    const { title, kind, print } = shown.output;
    if (print === false) continue;
    parts.push(
      <section key={parts.length} data-kind={kind}>
        {title && <h2 dir="auto">{title}</h2>}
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
            <h1 dir="auto">{run.toolTitle}</h1>
            {new Date(run.startedAt).toLocaleString(dateLocale(), { dateStyle: 'medium', timeStyle: 'short' })}
          </header>
          {run.error && <p>{run.error.message}</p>}
          {run.warnings.length > 0 && (
            <section className="rounded-md border-2 border-warning px-3 py-2">
              <h2>{statusWords(run)}</h2>
              {run.warnings.map((warning, at) => (
                <p key={at} className="output-text">
                  {warning}
                </p>
              ))}
            </section>
          )}
          {parts}
          {footer}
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
