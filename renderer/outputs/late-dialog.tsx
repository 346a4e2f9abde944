import type { ComponentProps, ReactElement } from 'react';
import type { Dialog } from '../ui/dialog';
import { useModule } from '../ui/use-module';

const load = (): Promise<{ Dialog: typeof Dialog }> => import('../ui/dialog');

/** A dialog whose code stays out of the launch. */
export function LateDialog(props: ComponentProps<typeof Dialog>): ReactElement | undefined {
  const loaded = useModule(load, true);
  return loaded && <loaded.Dialog {...props} />;
}
