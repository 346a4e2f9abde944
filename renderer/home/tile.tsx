import { Pin, PinOff } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import type { ToolSummary } from '../../electron/common/catalog';
import { linkTo } from '../catalog/tool-link';
import { ToolActivity } from '../runs/tool-activity';
import { Button } from '../ui/button';
import { tMarkup } from '../ui/markup-message';
import { togglePin } from './favourites';
import { tileIcons } from './tile-icons';

interface TileProps {
  tool: ToolSummary;
  /** Given while tools are being pinned; the tile then has a button for that. */
  pinned?: boolean;
}

export const Tile = memo(function Tile({ tool, pinned }: TileProps): ReactElement {
  const { id, title, description, icon = 'wrench' } = tool;
  const Icon = tileIcons[icon];
  return (
    <li className="card flex min-w-0 flex-col has-[a:hover]:border-accent">
      <a {...linkTo(id)} className="flex flex-1 items-start gap-3.5 rounded-xl p-4">
        <span className="grid size-11 shrink-0 place-items-center rounded-lg bg-accent-soft text-accent">
          <Icon size={22} aria-hidden />
        </span>
        <span className="min-w-0 flex-1 wrap-anywhere">
          <span className="flex items-center justify-between gap-2">
            <span dir="auto" className="text-base leading-snug font-semibold">
              {title}
            </span>
            <ToolActivity toolId={id} current={false} />
          </span>
          <span dir="auto" className="mt-0.5 line-clamp-3 text-muted">
            {description}
          </span>
        </span>
      </a>
      {pinned !== undefined && (
        <Button icon={pinned ? PinOff : Pin} className="mx-4 mb-4" onClick={() => togglePin(id)}>
          {pinned
            ? tMarkup('Unpin<hidden> {tool}</hidden>', { tool: title })
            : tMarkup('Pin<hidden> {tool}</hidden>', { tool: title })}
        </Button>
      )}
    </li>
  );
});
