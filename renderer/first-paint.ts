// A blocking script of its own: the theme must be on the document before anything is drawn.
import { resolveTheme } from '../electron/common/themes';
import { host } from './host';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)').matches;
document.documentElement.dataset.theme = resolveTheme(host.preferences.theme, systemIsDark);
