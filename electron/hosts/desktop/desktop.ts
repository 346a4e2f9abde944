import type { BrowserWindow } from 'electron';
import type { Engine } from '../../engine';
import type { DesktopStore } from './store';

/** What the parts of the desktop shell share. There is one window, which is hidden and never closed while the app runs. */
export interface Desktop {
  engine: Engine;
  store: DesktopStore;
  window: BrowserWindow;
  /** Files that the user picked or dropped: the only ones outside a run that the page may see. */
  picked: Set<string>;
}
