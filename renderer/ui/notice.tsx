import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { t } from '../../electron/common/messages';
import { Button } from './button';

const tones = {
  info: { icon: Info, ground: 'bg-accent-soft', ink: 'text-accent' },
  success: { icon: CircleCheck, ground: 'bg-success-soft', ink: 'text-success' },
  warning: { icon: TriangleAlert, ground: 'bg-warning-soft', ink: 'text-warning' },
  error: { icon: CircleAlert, ground: 'bg-danger-soft', ink: 'text-danger' },
};

interface NoticeProps {
  tone: keyof typeof tones;
  action?: ReactNode;
  onDismiss?(): void;
  children: ReactNode;
}

export function Notice({ tone, action, onDismiss, children }: NoticeProps): ReactElement {
  const { icon: Icon, ground, ink } = tones[tone];
  return (
    <div
      role={tone === 'error' ? 'alert' : 'status'}
      className={`flex flex-wrap items-start justify-end gap-x-2 rounded-lg py-1 pr-1 pl-3 text-left ${ground}`}
    >
      <Icon size={16} aria-hidden className={`mt-2.5 shrink-0 ${ink}`} />
      <div dir="auto" className="min-w-0 flex-1 basis-40 py-2 pr-2 whitespace-pre-line wrap-anywhere">
        {children}
      </div>
      {action}
      {onDismiss && (
        <Button look="quiet" onClick={onDismiss}>
          {t('Dismiss')}
        </Button>
      )}
    </div>
  );
}
