import { Check, Pin } from 'lucide-react';
import { useId, useState, type ReactElement } from 'react';
import type { FolderDetails, ToolSummary } from '../../electron/common/catalog';
import { t } from '../../electron/common/messages';
import { useCatalog } from '../catalog/catalog-store';
import { GroupName } from '../catalog/group-name';
import { Button } from '../ui/button';
import { useFavourites } from './favourites';
import { Tile } from './tile';

const recentShown = 3;
/** Of one group, until more are asked for: a folder can hold thousands of tools. */
const tilesAtOnce = 24;

export function HomePage({ folder }: { folder: FolderDetails }): ReactElement {
  const groups = useCatalog((state) => state.groups);
  const { pinned, recent } = useFavourites();
  // What was pinned when the choosing began: a tile that moved up at once would slide the others under the finger.
  const [pinnedBefore, setPinnedBefore] = useState<string[]>();
  const isPinning = pinnedBefore !== undefined;
  const first = pinnedBefore ?? pinned;

  const listed = new Map([...groups.values()].flat().map((tool) => [tool.id, tool]));
  const toolsOf = (ids: string[]): ToolSummary[] => ids.flatMap((id) => listed.get(id) ?? []);
  const pins = isPinning ? pinned : undefined;
  return (
    <div className="relative min-h-0 flex-1 overflow-y-auto">
      <div className="mx-auto grid max-w-7xl grid-cols-1 gap-6 px-3 pt-5 pb-8 md:px-6">
        <div className="flex flex-wrap items-start justify-between gap-2">
          <div className="min-w-0 flex-1 basis-64">
            <h1 className="text-xl font-semibold tracking-tight">{t('Choose a tool')}</h1>
            {folder.description && (
              <p dir="auto" className="text-muted wrap-anywhere">
                {folder.description}
              </p>
            )}
          </div>
          <Button
            look={isPinning ? 'primary' : 'plain'}
            icon={isPinning ? Check : Pin}
            onClick={() => setPinnedBefore(isPinning ? undefined : pinned)}
          >
            {isPinning ? t('Finish pinning') : t('Pin tools')}
          </Button>
        </div>
        <Section name={t('Pinned')} tools={toolsOf(first)} pins={pins} />
        <Section
          name={t('Recent')}
          tools={toolsOf(recent.filter((id) => !first.includes(id))).slice(0, recentShown)}
          pins={pins}
        />
        {[...groups].map(([group, tools]) => (
          <Section key={group} name={group} tools={tools} pins={pins} />
        ))}
      </div>
    </div>
  );
}

interface SectionProps {
  name: string;
  tools: ToolSummary[];
  /** Given while tools are being pinned. */
  pins: string[] | undefined;
}

function Section({ name, tools, pins }: SectionProps): ReactElement | null {
  const [shown, setShown] = useState(tilesAtOnce);
  const headingId = useId();
  if (tools.length === 0) return null;
  return (
    <div className="grid grid-cols-1 gap-2">
      <h2 id={headingId} className="font-semibold text-muted">
        <GroupName group={name} />
      </h2>
      <ul aria-labelledby={headingId} className="grid grid-cols-[repeat(auto-fill,minmax(min(18rem,100%),1fr))] gap-3">
        {tools.slice(0, shown).map((tool) => (
          <Tile key={tool.id} tool={tool} pinned={pins?.includes(tool.id)} />
        ))}
      </ul>
      {tools.length > shown && (
        <Button className="justify-self-start" onClick={() => setShown(shown + 4 * tilesAtOnce)}>
          {t('{count, number} more…', { count: tools.length - shown })}
        </Button>
      )}
    </div>
  );
}
