import { app, session } from 'electron';
import { pageUrl } from './protocol';

export function isOwnPage(url: string | undefined): boolean {
  return url !== undefined && `${url}/`.startsWith(pageUrl);
}

/** The page goes nowhere, opens nothing, reaches no network, and is granted only what Copy needs. */
export function lockDown(): void {
  const { defaultSession } = session;
  const isAllowed = (permission: string, url: string): boolean =>
    permission === 'clipboard-sanitized-write' && isOwnPage(url);
  defaultSession.setPermissionRequestHandler((_, permission, decide, { requestingUrl }) =>
    decide(isAllowed(permission, requestingUrl)),
  );
  defaultSession.setPermissionCheckHandler((_, permission, origin) => isAllowed(permission, origin));
  defaultSession.on('will-download', (event) => event.preventDefault());
  // The spelling checker downloads its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
  const urls = ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*', 'file://*/*'];
  defaultSession.webRequest.onBeforeRequest({ urls }, (_, decide) => decide({ cancel: true }));

  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    // The page may reload itself.
    contents.on('will-navigate', (event) => event.url === pageUrl || event.preventDefault());
  });
}
