import type { AppEvent, Envelope } from './contract';
import type { Preferences } from './preferences';

/** What the preload puts on `window.toolcrib`. */
export interface DesktopBridge {
  preferences: Preferences;
  call(name: string, payload: unknown): Promise<Envelope>;
  listen(listener: (event: AppEvent) => void): () => void;
  /** The paths of dropped `File` objects. The page cannot forge those, so they count as picked by the user. */
  pathsOf(files: unknown[]): Promise<string[]>;
}

export const channels = {
  call: 'toolcrib:call',
  event: 'toolcrib:event',
  dropped: 'toolcrib:dropped',
  preferences: 'toolcrib:preferences',
} as const;
