import { useState } from 'react';
import type { Printer } from '../../electron/common/contract/label-calls';
import { host } from '../host';
import { useLoaded, type Loaded } from '../ui/use-loaded';
import { usePrinting } from './print-events';

/** Like `useLoaded`, but what was loaded before stays until its successor has arrived, so that nothing flickers. */
export function useLatest<Value>(key: string, load: () => Promise<Value>): Loaded<Value> {
  const { value, error } = useLoaded(key, load);
  const [latest, setLatest] = useState(value);
  if (value !== undefined && value !== latest) setLatest(value);
  return error === undefined ? { value: value === undefined ? latest : value } : { error };
}

export function usePrinters(): Loaded<Printer[]> {
  const version = usePrinting(({ printers }) => printers);
  return useLatest(`${version}`, () => host.call('printers.list', {}));
}
