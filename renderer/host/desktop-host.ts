import type { DesktopBridge } from '../../electron/common/desktop-bridge';
import { savedNews } from '../ui/saved';
import { runFileUrl, unwrap } from './addresses';
import type { Host } from './host';

export function desktopHost(bridge: DesktopBridge): Host {
  const call: Host['call'] = async (name, payload) => unwrap(await bridge.call(name, payload));

  /** An image on the clipboard is no file on the disk, so it is made one. */
  async function accept(files: File[]): Promise<string[]> {
    const paths = await bridge.pathsOf(files);
    if (paths.length === files.length) return paths;
    const each = files.map(async (file) => {
      const [path] = await bridge.pathsOf([file]);
      return path ?? call('input.fromBytes', { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    });
    return (await Promise.all(each)).flat();
  }

  return {
    kind: 'desktop',
    call,
    listen: bridge.listen,
    preferences: bridge.preferences,
    remember: (change) => void call('desktop.remember', change),
    pick: (request) => call('paths.pick', request),
    accept: (source) => accept(Array.isArray(source) ? source : [...source.files]),
    asInputs: (outputs) => call('input.fromOutputs', { outputs }),
    previewUrl: (path) => `/preview?path=${encodeURIComponent(path)}`,
    fileUrl: runFileUrl,
    save: async (file) => savedNews(call, await call('file.save', file)),
    saveAll: async (files) => savedNews(call, await call('file.saveAll', { files }), 'folder'),
    saveBlob: async (name, blob) =>
      savedNews(call, await call('file.saveBytes', { name, bytes: new Uint8Array(await blob.arrayBuffer()) })),
    dragOut(file, event) {
      event.preventDefault();
      return call('input.drag', file);
    },
    openLink: (url) => call('link.open', { url }),
  };
}
