import { host } from '../host';
import { runCommand } from './commands';

export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    if (event.defaultPrevented || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
    const action = document.querySelector('[role="dialog"]') ? undefined : actionOf(event.key.toLowerCase());
    if (!action) return;
    event.preventDefault();
    if (!event.repeat) action();
  });
}

function actionOf(key: string): (() => void) | undefined {
  if (key === 'k') return () => runCommand({ name: 'search' });
  if (key === 'enter') return () => document.querySelector<HTMLFormElement>('#tool-form form')?.requestSubmit();
  // The desktop has this key in its menu.
  if (key === 'p' && host.kind === 'browser') return () => runCommand({ name: 'print' });
  return undefined;
}
