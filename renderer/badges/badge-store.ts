import { create } from 'zustand';

/** Who is at this window. Each page of a server has its own, and a restart forgets it. */
export const useBadge = create<{ operator?: string }>(() => ({}));

/** For the payload of whatever starts runs. */
export const badge = (): { operator?: string } => ({ operator: useBadge.getState().operator });
