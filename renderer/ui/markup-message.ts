import { createElement, Fragment, type ReactElement, type ReactNode } from 'react';
import { messageParts, type MarkupValues } from '../../electron/common/messages';

const tags: MarkupValues<ReactNode> = {
  b: (inside) => createElement('strong', { className: 'font-semibold' }, ...inside),
  muted: (inside) => createElement('span', { className: 'font-normal text-muted' }, ...inside),
  // For screen readers only.
  hidden: (inside) => createElement('span', { className: 'sr-only' }, ...inside),
};

/**
 * `t` for a sentence with markup inside it, which stays one message:
 * `tMarkup('Browse<hidden> for {field}</hidden>', { field })`. The tags are those above; values are never read as tags.
 */
export function tMarkup(message: string, values: MarkupValues<ReactNode> = {}): ReactElement {
  const used = Object.entries(tags).filter(([name]) => message.includes(`<${name}>`));
  return createElement(Fragment, null, ...messageParts(message, { ...Object.fromEntries(used), ...values }, true));
}
