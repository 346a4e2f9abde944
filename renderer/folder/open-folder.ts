import type { DesktopState } from '../../electron/common/contract/desktop-calls';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { confirm } from '../ui/confirm';
import { useLoaded } from '../ui/use-loaded';

export async function openFolder(path: string): Promise<void> {
  if ((await host.call('folder.open', { path, trust: false })) === 'opened') return;
  const trusted = await confirm({
    title: t('Do you trust this folder?'),
    description: `${path}\n\n${t('Its scripts are loaded as soon as it opens, and can do anything that you can do on this computer. Open it only if you know who wrote them.')}`,
    action: t('Trust and open'),
  });
  if (trusted) await host.call('folder.open', { path, trust: true });
}

export async function chooseFolder(): Promise<void> {
  const path = await host.call('folder.choose', {});
  if (path !== null) await openFolder(path);
}

export function useDesktopState(): DesktopState | undefined {
  return useLoaded('desktop state', () => host.call('desktop.state', {})).value;
}
