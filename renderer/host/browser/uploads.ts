import type { SentOutput } from '../../../electron/common/contract/output-calls';
import { t } from '../../../electron/common/messages';
import type { PickRequest } from '../host';
import { post } from './request';

// Leaves connections free for the event stream and for calls.
const uploadsAtOnce = 3;

/** A file, or a folder with its content by path. A folder within it has no file, and a path that ends in a slash. */
type Item = File | { folder: string; content: { path: string; file?: File }[] };

export async function pickAndUpload({ mode, multiple, accept }: PickRequest): Promise<string[]> {
  if (mode === 'saveAs') return [];
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    hidden: true,
    multiple,
    accept: accept.join(','),
    webkitdirectory: mode === 'folder',
  });
  // Safari forgets an input that is not in the document before its dialog closes.
  document.body.append(input);
  await new Promise((resolve) => {
    input.addEventListener('change', resolve);
    input.addEventListener('cancel', resolve);
    input.click();
  });
  input.remove();
  return upload([...(input.files ?? [])]);
}

/** Resolves to one reference for each file or folder, in their order. */
export async function upload(source: DataTransfer | File[]): Promise<string[]> {
  const items = Array.isArray(source) ? inFolders(source) : await dropped(source);
  const references = await eachInTurn(items, (item) =>
    item instanceof File ? send(item.name, item) : send(`${item.folder}/`),
  );
  for (const [index, item] of items.entries()) {
    if (!(item instanceof File))
      await eachInTurn(item.content, ({ path, file }) => send(path, file, references[index]));
  }
  return references;
}

/** On the server, so the files do not travel here and back. */
export function copyOutputs(outputs: SentOutput[]): Promise<string[]> {
  return post('ui/inputs', JSON.stringify({ outputs }));
}

async function send(name: string, file?: File, into = ''): Promise<string> {
  // A file that cannot be read would otherwise fail like a lost connection.
  await file
    ?.slice(0, 1)
    .arrayBuffer()
    .catch(() =>
      Promise.reject(new Error(t('"{file}" cannot be read. It may have been moved, or be in use.', { file: name }))),
    );
  // The slice has no type, so that a body parser in a surrounding server leaves it alone.
  const body = file?.slice() ?? '';
  return (await post<{ upload: string }>(`api/uploads?${new URLSearchParams({ name, into })}`, body)).upload;
}

function inFolders(files: File[]): Item[] {
  const folders = new Map<string, { path: string; file: File }[]>();
  for (const file of files.filter(({ webkitRelativePath }) => webkitRelativePath)) {
    const [folder = ''] = file.webkitRelativePath.split('/');
    const content = folders.get(folder) ?? [];
    content.push({ path: file.webkitRelativePath, file });
    folders.set(folder, content);
  }
  const alone = files.filter(({ webkitRelativePath }) => !webkitRelativePath);
  return [...alone, ...[...folders].map(([folder, content]) => ({ folder, content }))];
}

/** Takes everything from the transfer at once, because the browser empties it when the event has been handled. */
function dropped({ items }: DataTransfer): Promise<Item[]> {
  const found = [...items].flatMap((item): Promise<Item>[] => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return [contentOf(entry, entry.name).then((content) => ({ folder: entry.name, content }))];
    const file = item.getAsFile();
    return file ? [Promise.resolve(file)] : [];
  });
  return Promise.all(found);
}

async function contentOf(entry: FileSystemEntry, path: string): Promise<{ path: string; file?: File }[]> {
  if (entry.isFile) {
    return [{ path, file: await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle)) }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const next = (): Promise<FileSystemEntry[]> => new Promise((...settle) => reader.readEntries(...settle));
  const entries: FileSystemEntry[] = [];
  for (let some = await next(); some.length > 0; some = await next()) entries.push(...some);
  if (entries.length === 0) return [{ path: `${path}/` }];
  return (await Promise.all(entries.map((inner) => contentOf(inner, `${path}/${inner.name}`)))).flat();
}

/** A few at a time; the first failure ends the rest. */
async function eachInTurn<Entry>(entries: Entry[], action: (entry: Entry) => Promise<string>): Promise<string[]> {
  const results: string[] = [];
  // The lanes share one generator, which closes when any of them throws.
  const queue = (function* () {
    yield* entries.entries();
  })();
  const lane = async (): Promise<void> => {
    for (const [index, entry] of queue) results[index] = await action(entry);
  };
  await Promise.all(Array.from({ length: uploadsAtOnce }, lane));
  return results;
}
