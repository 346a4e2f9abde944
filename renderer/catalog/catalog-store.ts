import { create } from 'zustand';
import type { CatalogView, ToolSummary } from '../../electron/common/catalog';
import { host } from '../host';
import { currentTool, groupTools, sameGroup, showsHome, type Wanted } from './current-tool';

interface CatalogState {
  catalog: CatalogView | null;
  groups: ReadonlyMap<string, ToolSummary[]>;
  wanted?: Wanted;
  /** What the window shows. These follow from the above. */
  tool?: ToolSummary;
  atHome: boolean;
  group: string;
}

const { lastTool } = host.preferences;

export const useCatalog = create<CatalogState>(() => ({
  catalog: null,
  groups: new Map(),
  wanted: lastTool ? { id: lastTool } : undefined,
  atHome: false,
  group: '',
}));

const lastOfGroup = new Map<string, string>();

function change(part: Partial<CatalogState>): void {
  const next = { ...useCatalog.getState(), ...part };
  const tool = next.catalog ? currentTool(next.catalog, next.wanted, next.group) : undefined;
  const names = [...next.groups.keys()];
  const tabOf = (group: string): string | undefined => names.find((name) => sameGroup(name, group));
  // A hidden tool's group may have no tab.
  const atHome = !tool && next.catalog !== null && showsHome(next.catalog, next.wanted);
  const group = (tool && tabOf(tool.group)) ?? (atHome ? undefined : tabOf(next.group)) ?? names[0] ?? '';
  if (tool && !tool.hidden) lastOfGroup.set(group, tool.id);
  useCatalog.setState({ ...next, tool, atHome, group });
}

export function setCatalog(catalog: CatalogView | null): void {
  const before = useCatalog.getState();
  const otherFolder = before.catalog !== null && before.catalog.folder.path !== catalog?.folder.path;
  change({
    catalog,
    groups: groupTools(catalog?.tools ?? [], catalog?.folder.groups),
    wanted: otherFolder ? undefined : before.wanted,
  });
}

export function wantTool(wanted: Wanted | undefined): void {
  change({ wanted });
}

export function selectTool(id: string): void {
  if (useCatalog.getState().wanted?.id !== id) wantTool({ id });
  if (!useCatalog.getState().tool?.hidden) host.remember({ lastTool: id });
}

export function goHome(): void {
  wantTool(undefined);
  host.remember({ lastTool: '' });
}

export function selectGroup(group: string): void {
  const tools = useCatalog.getState().groups.get(group) ?? [];
  const tool = tools.find(({ id }) => id === lastOfGroup.get(group)) ?? tools[0];
  if (tool) selectTool(tool.id);
}

/** Keeps the window on the tool that it shows, whatever else a scan finds and while its script is broken. */
export function stayOnTool(id: string, script: string): void {
  const { tool, wanted } = useCatalog.getState();
  if (tool?.id === id && (wanted?.id !== id || wanted.script !== script)) wantTool({ id, script });
}
