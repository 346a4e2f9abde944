import * as Menu from '@radix-ui/react-dropdown-menu';
import {
  Ellipsis,
  FilePlus2,
  Folder,
  FolderOpen,
  FolderSearch,
  Info,
  Lock,
  Settings,
  type LucideIcon,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { useCatalog } from '../catalog/catalog-store';
import { chooseFolder, openFolder, useDesktopState } from '../folder/open-folder';
import { host } from '../host';
import { Button } from '../ui/button';
import { attempt } from '../ui/toasts';
import { openDialog } from './dialogs';

export function AppMenu(): ReactElement {
  return (
    <Menu.Root defaultOpen modal={false}>
      <Menu.Trigger asChild>
        <Button look="quiet" icon={Ellipsis}>
          {t('Menu')}
        </Button>
      </Menu.Trigger>
      <Menu.Content
        align="end"
        sideOffset={4}
        className="z-30 max-h-(--radix-dropdown-menu-content-available-height) w-72 overflow-y-auto rounded-lg border border-line bg-surface p-1 shadow-xl outline-none"
      >
        {host.kind === 'desktop' && <FolderItems />}
        <Item icon={Settings} title={t('Settings…')} onSelect={() => openDialog('settings')} />
        <Item icon={Lock} title={t('Operator mode…')} onSelect={() => openDialog('operator')} />
        {host.kind === 'desktop' && (
          <Item icon={Info} title={t('About')} onSelect={() => attempt(() => host.call('desktop.about', {}))} />
        )}
      </Menu.Content>
    </Menu.Root>
  );
}

function FolderItems(): ReactElement {
  const desktop = useDesktopState();
  const current = useCatalog(({ catalog }) => catalog?.folder.path);
  return (
    <>
      <Item icon={FilePlus2} title={t('New script…')} onSelect={() => openDialog('newScript')} />
      <Item
        icon={FolderOpen}
        title={t('Open scripts folder')}
        onSelect={() => attempt(() => host.call('folder.show', {}))}
      />
      {!desktop?.fixedFolder && (
        <Item icon={FolderSearch} title={t('Choose a scripts folder…')} onSelect={() => attempt(chooseFolder)} />
      )}
      {desktop?.recentFolders
        .filter((path) => path !== current)
        .map((path) => (
          <Item key={path} icon={Folder} title={path} onSelect={() => attempt(() => openFolder(path))} />
        ))}
      <Menu.Separator className="my-1 h-px bg-line" />
    </>
  );
}

function Item({ icon: Icon, title, onSelect }: { icon: LucideIcon; title: string; onSelect(): void }): ReactElement {
  return (
    <Menu.Item
      onSelect={onSelect}
      className="flex min-h-9 cursor-pointer items-center gap-2.5 rounded-md px-2.5 py-1 -outline-offset-2 wrap-anywhere data-highlighted:bg-sunken"
    >
      <Icon size={16} aria-hidden className="shrink-0 text-muted" />
      {title}
    </Menu.Item>
  );
}
