import type { DesktopBridge } from '../../electron/common/desktop-bridge';
import { t } from '../../electron/common/messages';
import { runFileUrl, unwrap } from './addresses';
import type { Host } from './host';

export function desktopHost(bridge: DesktopBridge): Host {
  const call: Host['call'] = async (name, payload) => unwrap(await bridge.call(name, payload));
  const saved = (path: string | null): string | null => path && t('Saved to {path}', { path });

  return {
    kind: 'desktop',
    call,
    listen: bridge.listen,
    preferences: bridge.preferences,
    remember: (change) => void call('desktop.remember', change),
    pick: (request) => call('paths.pick', request),
    accept: (source) => bridge.pathsOf(Array.isArray(source) ? source : [...source.files]),
    previewUrl: (path) => `/preview?path=${encodeURIComponent(path)}`,
    fileUrl: runFileUrl,
    save: async (file) => saved(await call('file.save', file)),
    saveAll: async (files) => saved(await call('file.saveAll', { files })),
    saveBlob: async (name, blob) =>
      saved(await call('file.saveBytes', { name, bytes: new Uint8Array(await blob.arrayBuffer()) })),
    openLink: (url) => call('link.open', { url }),
  };
}
