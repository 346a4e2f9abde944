import { useRef, useState, type SyntheticEvent } from 'react';
import { messageOf } from '../../electron/common/errors';

interface Submit {
  onSubmit(event: SyntheticEvent): void;
  error: string | undefined;
}

/** Submits a small form once at a time, and keeps the reason why it was refused. */
export function useSubmit(action: () => Promise<void>): Submit {
  const [error, setError] = useState<string>();
  const busy = useRef(false);
  return {
    error,
    onSubmit(event) {
      event.preventDefault();
      if (busy.current) return;
      busy.current = true;
      setError(undefined);
      void action()
        .catch((thrown: unknown) => setError(messageOf(thrown)))
        .finally(() => (busy.current = false));
    },
  };
}
