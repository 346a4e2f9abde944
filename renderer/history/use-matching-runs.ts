import { useEffect, useState } from 'react';
import type { ListedRun } from '../../electron/common/runs';
import { host } from '../host';

const mostFound = 5;
/** A search reads many records, so it waits for a pause in the typing. */
const pause = 200;

/** The newest runs that mention every word; undefined while they are being looked for. */
export function useMatchingRuns(query: string): ListedRun[] | undefined {
  const search = query.trim();
  const [found, setFound] = useState<{ search: string; runs: ListedRun[] }>();
  useEffect(() => {
    if (search === '') return;
    let current = true;
    const timer = setTimeout(async () => {
      // Tools can still be found, and History says what is wrong.
      const { runs } = await host.call('history.list', { search, most: mostFound }).catch(() => ({ runs: [] }));
      if (current) setFound({ search, runs });
    }, pause);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [search]);
  return search === '' ? [] : found?.search === search ? found.runs : undefined;
}
