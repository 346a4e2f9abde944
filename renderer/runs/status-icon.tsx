import {
  CircleAlert,
  CircleCheck,
  CircleStop,
  CircleX,
  Clock,
  LoaderCircle,
  TriangleAlert,
  Unplug,
  type LucideIcon,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { statusWords, type RunStatus } from '../../electron/common/runs';

/** A run, or an item of a batch. */
interface Standing {
  status: RunStatus;
  warnings?: string[];
}

/** A shape for each, so that colour is never the only sign. */
const looks: Record<RunStatus | 'warned', { icon: LucideIcon; style: string }> = {
  queued: { icon: Clock, style: 'text-muted' },
  running: { icon: LoaderCircle, style: 'text-accent motion-safe:animate-spin' },
  stopping: { icon: LoaderCircle, style: 'text-warning motion-safe:animate-spin' },
  ok: { icon: CircleCheck, style: 'text-success' },
  warned: { icon: TriangleAlert, style: 'text-warning' },
  invalid: { icon: CircleAlert, style: 'text-danger' },
  failed: { icon: CircleX, style: 'text-danger' },
  stopped: { icon: CircleStop, style: 'text-muted' },
  interrupted: { icon: Unplug, style: 'text-warning' },
};

export function isDoneWithWarnings({ status, warnings = [] }: Standing): boolean {
  return status === 'ok' && warnings.length > 0;
}

/** `named` where the words do not stand beside it. */
export function StatusIcon({ of, named }: { of: Standing; named?: boolean }): ReactElement {
  const { icon: Icon, style } = looks[isDoneWithWarnings(of) ? 'warned' : of.status];
  const naming = named ? { role: 'img', 'aria-label': statusWords(of) } : { 'aria-hidden': true };
  return <Icon size={16} className={`shrink-0 ${style}`} {...naming} />;
}
