import {
  CircleAlert,
  CircleCheck,
  CircleStop,
  CircleX,
  Clock,
  LoaderCircle,
  Unplug,
  type LucideIcon,
} from 'lucide-react';
import type { ReactElement } from 'react';
import type { RunStatus } from '../../electron/common/runs';

/** A word and a shape for each, so that colour is never the only sign. */
export const statusLooks: Record<RunStatus, { word: string; icon: LucideIcon; style: string }> = {
  queued: { word: 'Queued', icon: Clock, style: 'text-muted' },
  running: { word: 'Running', icon: LoaderCircle, style: 'text-accent motion-safe:animate-spin' },
  stopping: { word: 'Stopping', icon: LoaderCircle, style: 'text-warning motion-safe:animate-spin' },
  ok: { word: 'Done', icon: CircleCheck, style: 'text-success' },
  invalid: { word: 'Invalid input', icon: CircleAlert, style: 'text-danger' },
  failed: { word: 'Failed', icon: CircleX, style: 'text-danger' },
  stopped: { word: 'Stopped', icon: CircleStop, style: 'text-muted' },
  interrupted: { word: 'Interrupted', icon: Unplug, style: 'text-warning' },
};

/** `named` where the word does not stand beside it. */
export function StatusIcon({ status, named }: { status: RunStatus; named?: boolean }): ReactElement {
  const { word, icon: Icon, style } = statusLooks[status];
  const naming = named ? { role: 'img', 'aria-label': word } : { 'aria-hidden': true };
  return <Icon size={16} className={`shrink-0 ${style}`} {...naming} />;
}
