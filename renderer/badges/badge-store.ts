import { create } from 'zustand';
import { host } from '../host';

const mostKnown = 500;

/** Who is at this window. Each page of a server has its own, and a restart forgets it. */
export const useBadge = create<{ operator?: string; known: string[] }>(() => ({
  known: host.preferences.knownBadges ?? [],
}));

export function startAs(operator: string): void {
  const known = [operator, ...useBadge.getState().known.filter((other) => other !== operator)].slice(0, mostKnown);
  useBadge.setState({ operator, known });
  host.remember({ knownBadges: known });
}

/** For the payload of whatever starts runs. */
export const badge = (): { operator?: string } => ({ operator: useBadge.getState().operator });
