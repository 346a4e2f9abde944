import * as Tabs from '@radix-ui/react-tabs';
import { useEffect, type ReactElement } from 'react';
import type { CatalogView } from '../../electron/common/catalog';
import { BadgeGate } from '../badges/badge-gate';
import { selectGroup, useCatalog } from '../catalog/catalog-store';
import { NoTool } from '../catalog/no-tool';
import { Sidebar } from '../catalog/sidebar';
import { HomePage } from '../home/home-page';
import { useNews } from '../runs/announce';
import { ToolPage } from '../tool/tool-page';
import { Banners } from './banners';
import { TopBar } from './top-bar';

export function Workspace({ catalog }: { catalog: CatalogView }): ReactElement {
  const tool = useCatalog((state) => state.tool);
  const group = useCatalog((state) => state.group);
  const atHome = useCatalog((state) => state.atHome);
  const news = useNews();
  const title = [news ?? tool?.title, catalog.folder.title].filter(Boolean).join(' – ');
  useEffect(() => {
    document.title = title;
  }, [title]);

  return (
    // Manual, because opening a tool moves the focus to its form, which would cut the arrow keys short.
    <Tabs.Root value={group} onValueChange={selectGroup} activationMode="manual" className="flex flex-col md:h-dvh">
      <TopBar folder={catalog.folder} />
      <div className="flex min-h-0 flex-1 max-md:flex-col">
        <Sidebar catalog={catalog} />
        <main className="flex min-w-0 flex-1 flex-col">
          <Banners />
          <BadgeGate minutes={catalog.badgeMinutes}>
            {tool ? (
              <ToolPage key={tool.id} tool={tool} />
            ) : atHome ? (
              <HomePage folder={catalog.folder} />
            ) : (
              <NoTool catalog={catalog} />
            )}
          </BadgeGate>
        </main>
      </div>
    </Tabs.Root>
  );
}
