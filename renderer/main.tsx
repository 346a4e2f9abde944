import { createRoot } from 'react-dom/client';
import { App } from './shell/app';
import { connect } from './shell/connection';
import { listenForShortcuts } from './shell/shortcuts';
import { followSystemTheme } from './settings/theme';
import { followAddress } from './tool/deep-links';
import { followFocus } from './ui/return-focus';

followAddress();
const connected = connect();
followFocus();
followSystemTheme();
listenForShortcuts();

const root = document.getElementById('root');
if (root) void connected.then(() => createRoot(root).render(<App />));
