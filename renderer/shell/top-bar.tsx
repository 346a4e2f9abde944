import * as Tabs from '@radix-ui/react-tabs';
import { Ellipsis, Lock, Palette, Search, SlidersHorizontal } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { FolderDetails } from '../../electron/common/catalog';
import { t } from '../../electron/common/messages';
import { selectGroup, useCatalog } from '../catalog/catalog-store';
import { GroupName } from '../catalog/group-name';
import { useLocked } from '../settings/settings-store';
import { Button } from '../ui/button';
import { Logo } from '../ui/logo';
import { reveal } from '../ui/reveal';
import { attempt } from '../ui/toasts';
import { openDialog } from './dialogs';

export function TopBar({ folder }: { folder: FolderDetails }): ReactElement {
  const locked = useLocked();
  return (
    <header className="flex shrink-0 flex-wrap items-center gap-x-3 border-b border-line bg-surface px-3">
      <div className="flex h-13 min-w-0 flex-1 items-center gap-2.5 md:w-53 md:flex-none large:h-11 large:flex-1">
        <Logo size={28} />
        <p dir="auto" className="truncate font-semibold" title={folder.path}>
          {folder.title}
        </p>
      </div>
      <GroupTabs />
      <div className="ml-auto flex flex-wrap items-center justify-end">
        <Button look="quiet" icon={Search} onClick={() => openDialog('search')}>
          {t('Search')}
          <kbd aria-hidden className="rounded border border-line px-1 font-sans text-xs max-2xl:hidden large:hidden">
            {/Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘ K' : t('Ctrl K')}
          </kbd>
        </Button>
        {!locked && (
          <Button look="quiet" icon={SlidersHorizontal} onClick={() => openDialog('globals')}>
            {t('Globals')}
          </Button>
        )}
        <Button look="quiet" icon={Palette} onClick={() => openDialog('display')}>
          {t('Display')}
        </Button>
        {locked ? (
          <Button look="quiet" icon={Lock} onClick={() => openDialog('operator')}>
            {t('Leave operator mode')}
          </Button>
        ) : (
          <MenuButton />
        )}
      </div>
    </header>
  );
}

function GroupTabs(): ReactElement | null {
  const groups = useCatalog((state) => state.groups);
  const current = useCatalog((state) => state.group);
  const atHome = useCatalog((state) => state.atHome);
  if (groups.size === 0) return null;
  return (
    <Tabs.List
      aria-label={t('Groups')}
      className="strip min-w-0 self-stretch max-xl:order-last max-xl:w-full xl:flex-1 large:order-last large:w-full large:flex-none"
    >
      {[...groups.keys()].map((group) => (
        <Tabs.Trigger
          key={group}
          value={group}
          // At home one tab is the chosen one already, so choosing it is no change.
          onClick={() => atHome && selectGroup(group)}
          ref={group === current ? reveal : undefined}
          className="min-h-10 max-w-56 shrink-0 cursor-pointer border-y-2 border-y-transparent px-3 font-medium text-muted -outline-offset-2 hover:text-ink aria-selected:border-b-accent aria-selected:text-ink"
        >
          <GroupName group={group} />
        </Tabs.Trigger>
      ))}
    </Tabs.List>
  );
}

/** Stands in for the menu until it is first wanted, which keeps the menu's code out of the launch. */
function MenuButton(): ReactElement {
  const [menu, setMenu] = useState<ReactElement>();
  const load = async (): Promise<void> => {
    const { AppMenu } = await import('./app-menu');
    setMenu(<AppMenu />);
  };
  return (
    menu ?? (
      <Button look="quiet" icon={Ellipsis} aria-haspopup="menu" onClick={() => attempt(load)}>
        {t('Menu')}
      </Button>
    )
  );
}
