import { memo, type ComponentProps, type MouseEvent, type ReactElement } from 'react';
import { host } from '../host';
import { ToolActivity } from '../runs/tool-activity';
import { toolAddress } from '../tool/deep-links';
import { reveal } from '../ui/reveal';
import { selectTool } from './catalog-store';

interface ToolLinkProps {
  id: string;
  title: string;
  current: boolean;
}

/** What makes an `<a>` open a tool. */
export function linkTo(id: string): ComponentProps<'a'> {
  const onClick = (event: MouseEvent): void => {
    const inNewTab = host.kind === 'browser' && (event.ctrlKey || event.metaKey || event.shiftKey);
    if (inNewTab) return;
    event.preventDefault();
    selectTool(id);
  };
  return { href: toolAddress(id), draggable: false, onClick };
}

export function sidebarRow(current: boolean): string {
  return `flex min-h-9 items-center gap-2 rounded-md px-3 py-1 text-left -outline-offset-2 ${current ? 'bg-accent-soft font-semibold text-accent' : 'hover:bg-sunken'}`;
}

export const ToolLink = memo(function ToolLink({ id, title, current }: ToolLinkProps): ReactElement {
  return (
    <a
      {...linkTo(id)}
      aria-current={current ? 'page' : undefined}
      ref={current ? reveal : undefined}
      className={sidebarRow(current)}
    >
      <span
        dir="auto"
        className="line-clamp-3 min-w-0 flex-1 leading-snug wrap-anywhere max-md:max-w-64 max-md:line-clamp-1"
      >
        {title}
      </span>
      <ToolActivity toolId={id} current={current} />
    </a>
  );
});
