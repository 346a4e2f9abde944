import { runFileAddress } from '../../electron/common/browser-mode';
import type { Envelope } from '../../electron/common/contract';
import type { RunFile } from '../../electron/common/outputs';

/** Where the app is mounted, with a trailing slash: not always the root, inside another server. */
export const basePath = new URL(document.baseURI).pathname;

export function runFileUrl(file: RunFile): string {
  return basePath + runFileAddress(file);
}

export function unwrap<Reply>(envelope: Envelope): Reply {
  if (!envelope.ok) throw new Error(envelope.message);
  return envelope.reply as Reply;
}
