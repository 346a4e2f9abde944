import { useMemo, type ReactElement } from 'react';
import { outputLimits } from '../../../electron/common/output-limits';
import { DocumentFrame, printableSource } from '../markup/document-frame';
import { followLink } from '../markup/links';
import { sanitisePage } from '../markup/sanitise';
import type { Shown } from '../view';

export function View({ output, place }: Shown<'html'>): ReactElement {
  return (
    <DocumentFrame output={output} place={place} language="HTML" limit={outputLimits.htmlBytes}>
      {(html) => <Sandbox html={html} title={output.title ?? output.name} className="max-h-(--output-height)" />}
    </DocumentFrame>
  );
}

export async function print(shown: Shown<'html'>): Promise<ReactElement> {
  return <Sandbox html={await printableSource(shown, outputLimits.htmlBytes)} title={shown.output.name} />;
}

function Sandbox({ html, title, className }: { html: string; title: string; className?: string }): ReactElement {
  const page = useMemo(() => sanitisePage(html), [html]);
  return (
    <iframe
      title={title}
      // Nothing runs inside. Sharing the origin only lets this page measure the frame and catch its links.
      sandbox="allow-same-origin"
      srcDoc={page}
      className={`block w-full scheme-light ${className ?? ''}`}
      onLoad={({ currentTarget }) => adopt(currentTarget)}
    />
  );
}

function adopt(frame: HTMLIFrameElement): void {
  const page = frame.contentDocument;
  if (!page) return;
  for (const type of ['click', 'auxclick'] as const) page.addEventListener(type, (event) => followLink(event, page));
  let width = -1;
  const fit = (): void => {
    // Only for a new width: a page that is as tall as its frame plus a margin would grow for ever.
    if (frame.clientWidth === width) return;
    width = frame.clientWidth;
    frame.style.height = '0';
    frame.style.height = `${page.documentElement.scrollHeight + 2}px`;
  };
  fit();
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(frame);
}
