import type { ReactElement, ReactNode } from 'react';
import { host } from '../../host';
import { attempt } from '../../ui/toasts';

/** Handles a click anywhere in `root`, so that no link ever navigates the page or a frame. */
export function followLink(event: Pick<MouseEvent, 'target' | 'button' | 'preventDefault'>, root: ParentNode): void {
  const address = (event.target as Element).closest('a')?.getAttribute('href');
  if (typeof address !== 'string' || event.button > 1) return;
  event.preventDefault();
  if (!address.startsWith('#')) return attempt(() => host.openLink(address));
  const name = CSS.escape(address.slice(1));
  root
    .querySelector(`[id="${name}"], [id="user-content-${name}"], a[name="${name}"]`)
    ?.scrollIntoView({ block: 'nearest' });
}

/** Text that is a web address and nothing else becomes a link. */
export function Linked({ text }: { text: string }): ReactElement | ReactNode {
  if (!/^https?:\/\/\S+$/i.test(text)) return text;
  const follow = (event: Parameters<typeof followLink>[0]): void => followLink(event, document);
  return (
    <a href={text} className="text-accent underline" onClick={follow} onAuxClick={follow}>
      {text}
    </a>
  );
}
