import { useEffect, useEffectEvent, useState } from 'react';
import { messageOf } from '../../electron/common/errors';

export interface Loaded<Value> {
  value?: Value;
  error?: string;
}

/**
 * Loads again whenever `key` changes; neither `value` nor `error` is set meanwhile.
 * Not Suspense, which holds back what has arrived for 300 ms.
 */
export function useLoaded<Value>(key: string, load: () => Value | Promise<Value>): Loaded<Value> {
  const [state, setState] = useState<Loaded<Value> & { key: string }>();
  const start = useEffectEvent(async () => load());
  useEffect(() => {
    let current = true;
    start().then(
      (value) => current && setState({ key, value }),
      (error: unknown) => current && setState({ key, error: messageOf(error) }),
    );
    return () => void (current = false);
  }, [key]);
  return state?.key === key ? state : {};
}
