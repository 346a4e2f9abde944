import { create } from 'zustand';
import { host } from '../host';

/** More than the home page shows, because some may be of other folders. */
const recentKept = 30;

export const useFavourites = create(() => ({
  pinned: host.preferences.pinnedTools ?? [],
  recent: host.preferences.recentTools ?? [],
}));

export function togglePin(toolId: string): void {
  const before = useFavourites.getState().pinned;
  const pinned = before.includes(toolId) ? before.filter((id) => id !== toolId) : [...before, toolId];
  useFavourites.setState({ pinned });
  host.remember({ pinnedTools: pinned });
}

/** A tool is recent once it has run: one that was only looked at would push out those in use. */
export function noteUse(toolId: string): void {
  const before = useFavourites.getState().recent;
  if (before[0] === toolId) return;
  const recent = [toolId, ...before.filter((id) => id !== toolId)].slice(0, recentKept);
  useFavourites.setState({ recent });
  host.remember({ recentTools: recent });
}
