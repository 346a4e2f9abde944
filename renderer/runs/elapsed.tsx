import { useEffect, useState, type ReactElement } from 'react';
import { wholeSeconds } from './times';

/** Ticks for as long as it is shown, so show it only while something runs. */
export function Elapsed({ since }: { since: number }): ReactElement {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  return <span className="shrink-0 tabular-nums">{wholeSeconds(Math.max(0, Math.round((now - since) / 1000)))}</span>;
}
