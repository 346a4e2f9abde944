import type { AppEvent, Envelope } from '../../electron/common/contract';
import type { Preferences } from '../../electron/common/contract/desktop-calls';
import { externalLink } from '../../electron/common/links';
import { isThemeChoice } from '../../electron/common/themes';
import { basePath, runFileUrl, unwrap } from './addresses';
import type { Host } from './host';

export function browserHost(): Host {
  const call: Host['call'] = async (name, payload) => {
    const response = await fetch(`${basePath}ui/call/${name}`, { method: 'POST', body: JSON.stringify(payload) });
    return unwrap((await response.json()) as Envelope);
  };
  const theme = localStorage.getItem('theme');
  const preferences: Preferences = { theme: isThemeChoice(theme) ? theme : 'system' };
  const later = (): never => {
    throw new Error('Not available in browser mode yet.');
  };
  return {
    kind: 'browser',
    call,
    listen(listener) {
      const source = new EventSource(`${basePath}ui/events`);
      source.onmessage = ({ data }: MessageEvent<string>) => listener(JSON.parse(data) as AppEvent);
      return () => source.close();
    },
    preferences,
    remember: later,
    pick: later,
    accept: later,
    previewUrl: later,
    fileUrl: runFileUrl,
    save: later,
    saveAll: later,
    saveBlob: later,
    openLink: async (url) => void window.open(externalLink(url), '_blank', 'noopener,noreferrer'),
  };
}
