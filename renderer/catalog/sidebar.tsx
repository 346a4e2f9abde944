import * as Tabs from '@radix-ui/react-tabs';
import { House, LoaderCircle, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { CatalogView } from '../../electron/common/catalog';
import { t } from '../../electron/common/messages';
import { AutomationsLink } from '../automations/entry-points';
import { RecordsButton } from '../records/records-button';
import { useLocked } from '../settings/settings-store';
import { openDialog } from '../shell/dialogs';
import { useLoaded } from '../ui/use-loaded';
import { goHome, useCatalog } from './catalog-store';
import { sidebarRow, ToolLink } from './tool-link';

/** Up to here every tool of a group is in the document, where a browser's Find and a screen reader can see it. */
const longestPlainList = 250;

export function Sidebar({ catalog }: { catalog: CatalogView }): ReactElement {
  const group = useCatalog((state) => state.group);
  const tools = useCatalog((state) => state.groups.get(state.group));
  const currentId = useCatalog((state) => state.tool?.id);
  const isLong = tools !== undefined && tools.length > longestPlainList;
  const loaded = useLoaded(String(isLong), () => (isLong ? import('../ui/virtual-list') : undefined));
  const VirtualList = loaded.value?.VirtualList;
  const link = (index: number): ReactElement | undefined => {
    const tool = tools?.[index];
    return tool && <ToolLink id={tool.id} title={tool.title} current={tool.id === currentId} />;
  };

  return (
    <nav aria-label={t('Tools')} className="flex shrink-0 flex-col md:w-56 large:md:w-52">
      <HomeButton />
      {tools && (
        <Tabs.Content value={group} tabIndex={-1} className="flex min-h-0 flex-col outline-none">
          {isLong && !loaded.error ? (
            VirtualList && (
              <VirtualList
                count={tools.length}
                rowHeight={38}
                current={tools.findIndex(({ id }) => id === currentId)}
                className="p-3 max-md:max-h-40 md:pr-0"
              >
                {link}
              </VirtualList>
            )
          ) : (
            <ul className="strip gap-0.5 p-3 max-md:pb-0 md:flex-col md:pr-0">
              {tools.map(({ id }, index) => (
                <li key={id} className="shrink-0">
                  {link(index)}
                </li>
              ))}
            </ul>
          )}
        </Tabs.Content>
      )}
      <FolderState catalog={catalog} />
    </nav>
  );
}

/** A folder of one tool has no home page, and so needs no way there from that tool. */
function HomeButton(): ReactElement | null {
  const atHome = useCatalog((state) => state.atHome);
  const hasChoice = useCatalog(
    ({ groups }) => groups.size > 1 || [...groups.values()].some(({ length }) => length > 1),
  );
  if (!hasChoice) return null;
  return (
    <div className="mt-3 ml-3 grid shrink-0 border-line max-md:mr-3 md:-mb-1 md:border-b md:pb-2">
      <button
        type="button"
        aria-current={atHome ? 'page' : undefined}
        className={`cursor-pointer ${sidebarRow(atHome)}`}
        onClick={goHome}
      >
        <House size={16} aria-hidden className="shrink-0" /> {t('Home')}
      </button>
    </div>
  );
}

function FolderState({
  catalog: { folder, state, problems, tools, pythonIsOff },
}: {
  catalog: CatalogView;
}): ReactElement {
  const atHome = useCatalog((current) => current.atHome);
  const locked = useLocked();
  const warning = 'flex min-h-9 items-center gap-2 rounded-md bg-warning-soft px-3 py-1.5 font-medium text-warning';
  const sign = <TriangleAlert size={16} aria-hidden className="shrink-0" />;
  return (
    <div className="mt-auto grid shrink-0 gap-2 px-3 md:pr-0 md:pb-3">
      <AutomationsLink />
      {state === 'scanning' && (
        <p className="flex items-center gap-2 px-3 text-xs text-muted max-md:hidden">
          <LoaderCircle size={14} aria-hidden className="motion-safe:animate-spin" /> {t('Reading scripts…')}
        </p>
      )}
      <RecordsButton />
      {problems.length > 0 &&
        (locked ? (
          <p className={`text-xs max-md:mt-2 ${warning}`}>
            {sign} {t('Some tools are unavailable. Ask your supervisor.')}
          </p>
        ) : (
          <button
            type="button"
            className={`cursor-pointer max-md:mt-2 ${warning}`}
            onClick={() => openDialog('problems')}
          >
            {sign} {t('{count, plural, one {# problem} other {# problems}}', { count: problems.length })}
          </button>
        ))}
      {pythonIsOff && !locked && tools.length > 0 && (
        <p className="px-3 text-xs text-muted max-md:hidden">
          {t('This folder has Python files. To use them, put "python": true in its toolcrib.json.')}
        </p>
      )}
      {folder.description && !atHome && (
        <p className="line-clamp-4 px-3 text-xs text-muted wrap-anywhere max-md:hidden large:hidden">
          {folder.description}
        </p>
      )}
    </div>
  );
}
