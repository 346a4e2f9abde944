import { memo, type MouseEvent, type ReactElement } from 'react';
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

export const ToolLink = memo(function ToolLink({ id, title, current }: ToolLinkProps): ReactElement {
  const open = (event: MouseEvent): void => {
    const inNewTab = host.kind === 'browser' && (event.ctrlKey || event.metaKey || event.shiftKey);
    if (inNewTab) return;
    event.preventDefault();
    selectTool(id);
  };
  return (
    <a
      href={toolAddress(id)}
      draggable={false}
      title={title}
      aria-current={current ? 'page' : undefined}
      ref={current ? reveal : undefined}
      onClick={open}
      className={`flex h-9 items-center gap-2 rounded-md px-3 -outline-offset-2 ${current ? 'bg-accent-soft font-semibold text-accent' : 'hover:bg-sunken'}`}
    >
      <span dir="auto" className="min-w-0 flex-1 truncate">
        {title}
      </span>
      <ToolActivity toolId={id} current={current} />
    </a>
  );
});
