import { LoaderCircle, RotateCw } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { IconButton } from './icon-button';
import { Message } from './message';
import type { Offered } from './use-choices';

export function Spinner(): ReactElement {
  return <LoaderCircle size={16} className="shrink-0 animate-spin text-muted motion-reduce:animate-none" aria-hidden />;
}

export function LoadError({ error, retry }: Offered): ReactElement | null {
  if (error === undefined) return null;
  return (
    <div className="flex items-center justify-between gap-2">
      <Message text={t('The options could not be loaded: {reason}', { reason: error })} />
      <IconButton icon={RotateCw} name={t('Try again')} onClick={retry} />
    </div>
  );
}
