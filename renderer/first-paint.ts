// A blocking script of its own: the theme and the size must be on the document before anything is drawn.
import type { DesktopBridge } from '../electron/common/desktop-bridge';
import { resolveTheme } from '../electron/common/themes';
import { readPreferences } from './host/browser/preferences';

// Not through `host`, which would bring all of its code into this script.
const { theme, size = 'normal' } = (window as { toolcrib?: DesktopBridge }).toolcrib?.preferences ?? readPreferences();
const systemIsDark = matchMedia('(prefers-color-scheme: dark)').matches;
document.documentElement.dataset.size = size;
document.documentElement.dataset.theme = resolveTheme(theme, systemIsDark);
