import type { AppEvent, CallName, Payload, Reply } from '../../electron/common/contract';
import type { FileToSave } from '../../electron/common/contract/call';
import type { SentOutput } from '../../electron/common/contract/output-calls';
import type { PathField } from '../../electron/common/fields';
import type { RunFile } from '../../electron/common/outputs';
import type { Preferences } from '../../electron/common/preferences';
import type { News } from '../ui/toasts';

export interface PickRequest extends Pick<PathField, 'mode' | 'accept' | 'title'> {
  multiple: boolean;
  /** Picks with the same key reopen in the same folder. */
  memory: string;
}

/** All that differs between the desktop app and browser mode. Methods reject with a message fit to show. */
export interface Host {
  kind: 'desktop' | 'browser';
  /** Desktop calls exist only on the desktop. */
  call<Name extends CallName>(name: Name, payload: Payload<Name>): Promise<Reply<Name>>;
  listen(listener: (event: AppEvent) => void): () => void;

  /** As they were at launch; known before the first paint. */
  preferences: Preferences;
  remember(change: Partial<Preferences>): void;

  /** The text for a path field: paths on the desktop, upload references in a browser, where `saveAs` gives none. */
  pick(request: PickRequest): Promise<string[]>;
  /** The same for a drop or a paste (call it before any `await`) or for the files of an `<input type="file">`. */
  accept(source: DataTransfer | File[]): Promise<string[]>;
  /** The same for results. They are copied, so they outlast their runs. */
  asInputs(outputs: SentOutput[]): Promise<string[]>;
  /** For an `<img>` of a picked or accepted file. Any other path fails to load. */
  previewUrl(path: string): string;

  /** For an `<img>` or a `fetch` of a file that a run produced. */
  fileUrl(file: RunFile): string;
  /** Each resolves to the news of where it saved, or to null when cancelled or left to the browser. */
  save(file: RunFile): Promise<News>;
  saveAll(files: FileToSave[]): Promise<News>;
  saveBlob(name: string, blob: Blob): Promise<News>;
  /** Call it as the drag starts. */
  dragOut(file: RunFile, event: DragEvent): Promise<void>;
  /** Opens http(s) and mailto links outside the app, and refuses the rest. */
  openLink(url: string): Promise<void>;
}
