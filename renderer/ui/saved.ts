import { t } from '../../electron/common/messages';
import type { Host } from '../host/host';
import { attempt, type News } from './toasts';

/** Tells where the desktop app has saved something, with the ways to get there. A null path is a cancelled dialog. */
export function savedNews(call: Host['call'], path: string | null, kind: 'file' | 'folder' = 'file'): News {
  if (path === null) return null;
  const action = (label: string, inFolder: boolean): { label: string; perform(): void } => ({
    label,
    perform: () => attempt(() => call('file.openSaved', { path, inFolder })),
  });
  return {
    message: t('Saved to {path}', { path }),
    actions: [action(t('Open'), false), ...(kind === 'file' ? [action(t('Show in folder'), true)] : [])],
  };
}
