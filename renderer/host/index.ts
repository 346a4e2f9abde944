import type { DesktopBridge } from '../../electron/common/desktop-bridge';
import { browserHost } from './browser-host';
import { desktopHost } from './desktop-host';
import type { Host } from './host';

const { toolcrib: bridge } = window as { toolcrib?: DesktopBridge };

export const host: Host = bridge ? desktopHost(bridge) : browserHost();
