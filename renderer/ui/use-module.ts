import { useEffect, useState } from 'react';
import { attempt } from './toasts';

/** Loads code once it is wanted. Unlike `lazy`, it shows as soon as it is there: Suspense adds a third of a second. */
export function useModule<Module>(load: () => Promise<Module>, wanted: boolean): Module | undefined {
  const [loaded, setLoaded] = useState<Module>();
  useEffect(() => {
    if (wanted) attempt(async () => setLoaded(await load()));
  }, [load, wanted]);
  return loaded;
}
