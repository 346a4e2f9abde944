import type { FileToSave } from '../../../electron/common/contract/call';
import { runFileAddress } from '../../../electron/common/browser-mode';
import type { RunFile } from '../../../electron/common/outputs';
import { basePath } from '../addresses';
import { post, request } from './request';

// A browser may ask where to save before it starts to read.
const blobMilliseconds = 10 * 60_000;

function download(href: string, name: string): null {
  Object.assign(document.createElement('a'), { href, download: name }).click();
  return null;
}

function addressOf(file: RunFile): string {
  return `${runFileAddress(file)}?${new URLSearchParams({ name: file.name })}`;
}

/** Chromium's browsers download it to where it is dropped. The others have no way to. */
export async function dragOut(file: RunFile, { dataTransfer }: DragEvent): Promise<void> {
  const url = new URL(basePath + addressOf(file), location.href);
  dataTransfer?.setData('DownloadURL', `application/octet-stream:${file.name}:${url.href}`);
}

export async function saveFile(file: RunFile): Promise<null> {
  const address = addressOf(file);
  // A download that fails says nothing to the page, so ask first.
  const { body } = await request(address);
  await body?.cancel();
  return download(basePath + address, file.name);
}

/** Several files go as one zip file, because browsers block a series of downloads. */
export async function saveFiles(files: FileToSave[]): Promise<null> {
  const [first] = files;
  if (files.length <= 1 && !first?.warnings) return first ? saveFile(first) : null;
  const { id } = await post<{ id: string }>('ui/zips', JSON.stringify(files));
  return download(`${basePath}ui/zips/${id}`, '');
}

export async function saveBlob(name: string, blob: Blob): Promise<null> {
  const url = URL.createObjectURL(blob);
  setTimeout(() => URL.revokeObjectURL(url), blobMilliseconds);
  return download(url, name);
}
