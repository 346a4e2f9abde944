import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { Button } from './button';
import { dismissToast, useToasts, type Toast } from './toasts';

const readingTime = 6000;
/** Long enough to put down a part and reach for the screen. */
const reachingTime = 20_000;

const signs = {
  info: { Icon: Info, ink: 'text-accent' },
  warning: { Icon: TriangleAlert, ink: 'text-warning' },
  error: { Icon: CircleAlert, ink: 'text-danger' },
};

export function ToastList(): ReactElement {
  const toasts = useToasts();
  return (
    <div
      data-toasts
      aria-live="polite"
      className="pointer-events-none fixed inset-x-3 bottom-14 z-50 flex flex-col items-end gap-2 print:hidden"
    >
      {toasts.map((toast) => (
        <ToastCard key={toast.id} {...toast} />
      ))}
    </div>
  );
}

function ToastCard({ id, tone, message, show, actions }: Toast): ReactElement {
  // An error, or news from another tool, waits for someone who may have walked away.
  const stays = tone === 'error' || show !== undefined;
  useEffect(() => {
    if (stays) return;
    const timer = setTimeout(dismissToast, actions ? reachingTime : readingTime, id);
    return () => clearTimeout(timer);
  }, [id, stays, actions]);

  const buttons = show ? [{ label: t('Show'), perform: show }] : actions;
  const { Icon, ink } = signs[tone];
  return (
    <div
      role={tone === 'error' ? 'alert' : 'status'}
      className="pointer-events-auto flex max-w-2xl flex-wrap items-center justify-end gap-x-2 gap-y-1 rounded-lg border border-line bg-surface py-1 pr-1 pl-3 shadow-lg"
    >
      <Icon size={16} aria-hidden className={`shrink-0 ${ink}`} />
      <p className="line-clamp-6 min-w-0 grow basis-40 py-1.5 wrap-anywhere">{message}</p>
      {buttons?.map(({ label, perform }) => (
        <Button
          key={label}
          onClick={() => {
            dismissToast(id);
            perform();
          }}
        >
          {label}
        </Button>
      ))}
      <Button look="quiet" onClick={() => dismissToast(id)}>
        {t('Dismiss')}
      </Button>
    </div>
  );
}
