import type { ComponentProps, ReactElement } from 'react';
import type { Dialog } from '../ui/dialog';
import { useLoaded } from '../ui/use-loaded';
import { Pending } from './frame';

/** A dialog whose code stays out of the launch. */
export function LateDialog(props: ComponentProps<typeof Dialog>): ReactElement | undefined {
  const { value, error } = useLoaded('dialog', () => import('../ui/dialog'));
  return error === undefined ? value && <value.Dialog {...props} /> : <Pending error={error} />;
}
