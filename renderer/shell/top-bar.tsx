import * as Tabs from '@radix-ui/react-tabs';
import { Ellipsis, Lock, Palette, Search, SlidersHorizontal } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { FolderDetails } from '../../electron/common/catalog';
import { t } from '../../electron/common/messages';
import { useCatalog } from '../catalog/catalog-store';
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
      <div className="flex h-13 min-w-0 flex-1 items-center gap-2.5 md:w-53 md:flex-none">
        <Logo size={28} />
        <p dir="auto" className="truncate font-semibold" title={folder.path}>
          {folder.title}
        </p>
      </div>
      <GroupTabs />
      <div className="ml-auto flex items-center gap-0.5">
        <Button look="quiet" icon={Search} title={t('Search')} onClick={() => openDialog('search')}>
          <span className="max-xl:sr-only">{t('Search')}</span>
          <kbd aria-hidden className="rounded border border-line px-1 font-sans text-xs max-xl:hidden">
            {/Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘ K' : t('Ctrl K')}
          </kbd>
        </Button>
        {!locked && (
          <Button look="quiet" icon={SlidersHorizontal} label={t('Globals')} onClick={() => openDialog('globals')}>
            <span className="max-xl:hidden">{t('Globals')}</span>
          </Button>
        )}
        <Button look="quiet" icon={Palette} label={t('Theme')} onClick={() => openDialog('theme')} />
        {locked ? (
          <Button look="quiet" icon={Lock} label={t('Leave operator mode')} onClick={() => openDialog('operator')} />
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
  if (groups.size === 0) return null;
  return (
    <Tabs.List
      aria-label={t('Groups')}
      className="strip min-w-0 self-stretch max-md:order-last max-md:w-full md:flex-1"
    >
      {[...groups.keys()].map((group) => (
        <Tabs.Trigger
          key={group}
          value={group}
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
    menu ?? <Button look="quiet" icon={Ellipsis} label={t('Menu')} aria-haspopup="menu" onClick={() => attempt(load)} />
  );
}
