import { useEffect, useState } from 'react';
import { messageOf } from '../../electron/common/errors';
import type { ListedRun } from '../../electron/common/runs';
import { host } from '../host';
import { useLocked } from '../settings/settings-store';

interface Listing {
  /** Absent until the first reply. */
  runs?: ListedRun[];
  more: boolean;
  error?: string;
}

export interface HistoryPages extends Listing {
  loadMore(): void;
  /** Takes a deleted run off the list, or all of them. */
  forget(runId?: string): void;
}

/** The stored runs that match, newest first, a page at a time. */
export function useHistory(toolId: string | undefined, search: string): HistoryPages {
  const [listing, setListing] = useState<Listing>({ more: false });
  // The lock can hide tools, and their runs with them.
  const locked = useLocked();
  const query = JSON.stringify([toolId, search, locked]);
  const [page, setPage] = useState<{ query: string; before?: string }>();
  if (page && page.query !== query) setPage(undefined);
  const before = page?.query === query ? page.before : undefined;

  useEffect(() => {
    let current = true;
    const load = async (): Promise<void> => {
      const { runs, more } = await host.call('history.list', { toolId, search, before });
      if (current) setListing((earlier) => ({ runs: before ? [...(earlier.runs ?? []), ...runs] : runs, more }));
    };
    const fail = (error: unknown): void => void (current && setListing({ more: false, error: messageOf(error) }));
    // A search reads many records, so it waits for a pause in the typing.
    const timer = setTimeout(() => load().catch(fail), search && !before ? 150 : 0);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [toolId, search, before, locked]);

  useEffect(
    () =>
      host.listen((event) => {
        const change = (edit: (runs: ListedRun[]) => ListedRun[]): void =>
          setListing((earlier) => ({ ...earlier, runs: earlier.runs && edit(earlier.runs) }));
        if (event.type === 'history') change((runs) => runs.filter(({ id }) => !event.deleted.includes(id)));
        if (event.type === 'changes' && event.phase)
          change((runs) => runs.map((run) => (run.id === event.runId ? { ...run, plan: event.phase } : run)));
      }),
    [],
  );

  return {
    ...listing,
    forget: (runId) =>
      setListing(({ runs, more }) =>
        runId ? { runs: runs?.filter(({ id }) => id !== runId), more } : { runs: [], more: false },
      ),
    loadMore: () => setPage({ query, before: listing.runs?.at(-1)?.id }),
  };
}
