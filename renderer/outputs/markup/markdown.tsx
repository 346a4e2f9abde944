import type { MouseEvent, ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { Pending } from '../frame';
import { useLoaded } from '../../ui/use-loaded';
import { followLink } from './links';
import { renderMarkdown } from './render-markdown';

/** GitHub Flavored Markdown that runs nothing and loads nothing. */
export function Markdown({ text }: { text: string }): ReactElement {
  const { value, error } = useLoaded(text, () => renderMarkdown(text));
  return value === undefined ? <Pending error={error} /> : <Rendered text={text} html={value} />;
}

export function Rendered({ text, html }: { text: string; html: string | null }): ReactElement {
  if (html === null) {
    return (
      <>
        <p className="mb-2 text-muted">{t('This Markdown takes too long to lay out, so here is its source.')}</p>
        <div className="output-line">{text}</div>
      </>
    );
  }
  const follow = (event: MouseEvent): void => followLink(event, event.currentTarget);
  return (
    <div className="output-prose" onClick={follow} onAuxClick={follow} dangerouslySetInnerHTML={{ __html: html }} />
  );
}
