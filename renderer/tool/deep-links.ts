import { useCatalog, wantTool } from '../catalog/catalog-store';
import { findTool } from '../catalog/current-tool';
import { host } from '../host';
import { basePath } from '../host/addresses';
import { prefill } from './prefill';
import { openTools } from './tool-store';

const toolsPath = `${basePath}tools/`;

export function toolAddress(toolId: string): string {
  return toolsPath + encodeURIComponent(toolId);
}

function idInAddress(): string | undefined {
  if (!location.pathname.startsWith(toolsPath)) return undefined;
  const written = location.pathname.slice(toolsPath.length);
  try {
    return decodeURIComponent(written) || undefined;
  } catch {
    return written;
  }
}

/** In a browser each tool has its own address, and Back and Forward move between tools. */
export function followAddress(): void {
  if (host.kind !== 'browser') return;
  const read = (): void => {
    const id = idInAddress();
    wantTool(id === undefined ? undefined : { id, linked: true });
  };
  if (idInAddress() !== undefined) read();
  prefillOnceOpen();
  addEventListener('popstate', read);

  useCatalog.subscribe(({ catalog, tool, atHome }, before) => {
    if (atHome && idInAddress() !== undefined) history.pushState(null, '', basePath);
    if (!catalog || !tool || tool.id === before.tool?.id) return;
    const id = idInAddress();
    if (id !== undefined && findTool(catalog.tools, id)?.id === tool.id) return;
    history[before.tool || before.atHome ? 'pushState' : 'replaceState'](null, '', toolAddress(tool.id));
  });
}

function prefillOnceOpen(): void {
  const id = idInAddress();
  const pairs = [...new URLSearchParams(location.search)];
  if (id === undefined || pairs.length === 0) return;
  const unsubscribe = openTools.useAll.subscribe((tools) => {
    const linked = findTool(useCatalog.getState().catalog?.tools ?? [], id);
    const manifest = linked && tools.get(linked.id)?.manifest;
    if (!manifest) return;
    unsubscribe();
    prefill(manifest.id, manifest.form, pairs);
  });
}
