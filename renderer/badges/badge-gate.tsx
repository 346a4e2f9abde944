import { LogOut, UserRound } from 'lucide-react';
import { useEffect, type ReactElement, type ReactNode } from 'react';
import { t } from '../../electron/common/messages';
import { Button } from '../ui/button';
import { tMarkup } from '../ui/markup-message';
import { BadgePrompt } from './badge-prompt';
import { useBadge } from './badge-store';

const leave = (): void => useBadge.setState({ operator: undefined });

interface BadgeGateProps {
  /** Absent in a folder that does not ask for badges. */
  minutes: number | undefined;
  children: ReactNode;
}

/** Shows the tools once someone has said who is there. What was typed, and what is running, stays meanwhile. */
export function BadgeGate({ minutes, children }: BadgeGateProps): ReactElement {
  const operator = useBadge((state) => state.operator);
  useEffect(() => (minutes === undefined ? leave() : operator ? watchIdle(minutes) : undefined), [minutes, operator]);
  if (minutes !== undefined && !operator) return <BadgePrompt />;
  return (
    <>
      {minutes !== undefined && (
        <div className="mx-3 mt-2 -mb-1 flex shrink-0 items-center justify-end gap-2">
          <UserRound aria-hidden className="size-4 shrink-0 text-muted" />
          <p role="status" className="min-w-0 wrap-anywhere">
            {tMarkup('Working: <b>{operator}</b>', { operator: operator ?? '' })}
          </p>
          <Button icon={LogOut} onClick={leave}>
            {t('Leave')}
          </Button>
        </div>
      )}
      {children}
    </>
  );
}

/** By the clock, because timers stand still while a computer sleeps. */
function watchIdle(minutes: number): () => void {
  let last = Date.now();
  const isIdle = (): boolean => Date.now() - last > minutes * 60_000;
  const timer = setInterval(() => isIdle() && leave(), 1000);
  const listening = new AbortController();
  for (const type of ['keydown', 'pointerdown', 'wheel', 'drop']) {
    const onUse = (): void => (isIdle() ? leave() : void (last = Date.now()));
    window.addEventListener(type, onUse, { capture: true, passive: true, signal: listening.signal });
  }
  return () => {
    clearInterval(timer);
    listening.abort();
  };
}
