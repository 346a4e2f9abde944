import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { outputLimits } from '../../common/output-limits';
import type { Content, Output } from '../../common/outputs';
import { createRedactor } from '../../common/redact';
import { withoutColours } from '../../common/terminal-codes';
import type { Write } from '../../system/content-writer';
import { piecesOf } from '../../system/file-pieces';
import type { OutputRequest } from '../../sdk/output-request';
import { checkSource, keepFile } from './files';
import type { OutputStore } from './output-store';
import { writeValue } from './value-writer';

const smallFile = 32 * 1024;
// Beyond this, parsing only to be sure would cost more memory than it is worth: the view copes with any text.
const longestParsed = 16 * 1024 * 1024;

export function storeText(request: OutputRequest & { kind: 'text' }, store: OutputStore): Output {
  const { tone } = request;
  const text = withoutColours(request.text);
  const holdsJson = !tone && isJson(text);
  const extension = holdsJson ? 'json' : 'txt';
  const content = store.content(extension, (write) => write(store.hide(text)));
  const name = store.saveName(request, 'result', extension);
  return { kind: 'text', name, content, ...(tone && { tone }), ...(holdsJson && { holdsJson }) };
}

export function storeDocument(request: OutputRequest & { kind: 'markdown' | 'html' }, store: OutputStore): Output {
  const extension = request.kind === 'html' ? 'html' : 'md';
  const content = store.content(extension, (write) => write(store.hide(withoutColours(request.text))));
  return { kind: request.kind, name: store.saveName(request, 'result', extension), content };
}

export function storeJson(request: OutputRequest & { kind: 'json' }, store: OutputStore): Output {
  const { hide } = store;
  let exact = true;
  const content = store.content('json', (write) => (exact = writeValue(request.value, { write, hide })));
  const name = store.saveName(request, 'result', 'json');
  if (exact) return { kind: 'json', name, content };
  const shown = store.content('shown.txt', (write) => writeValue(request.value, { write, hide, notation: true }));
  return { kind: 'json', name, content, shown };
}

export function storeTextFile(request: OutputRequest & { kind: 'textFile' | 'jsonFile' }, store: OutputStore): Output {
  const { path, kind } = request;
  const extension = kind === 'jsonFile' ? 'json' : 'txt';
  const size = request.content?.length ?? checkSource(path, outputLimits.fileBytes);
  let content: Content;
  if (request.content || size <= smallFile) {
    const text = withoutColours((request.content ?? readFileSync(path)).toString());
    content = store.content(extension, (write) => write(store.hide(text)));
  } else if (store.secrets.length > 0) {
    content = store.content(extension, (write) => copyWithoutSecrets(path, store, write));
  } else {
    content = { file: store.dataFile(extension), size };
    keepFile(path, content.file, store);
  }
  const name = store.saveName({ name: request.name ?? basename(path) }, 'result', extension);
  return kind === 'jsonFile' ? { kind: 'json', name, content, verbatim: true } : { kind: 'text', name, content };
}

function copyWithoutSecrets(path: string, { secrets }: OutputStore, write: Write): void {
  const decoder = new StringDecoder('utf8');
  const redactor = createRedactor(() => secrets);
  for (const piece of piecesOf(path)) write(redactor.write(decoder.write(piece)));
  write(redactor.write(decoder.end()) + redactor.end());
}

function isJson(text: string): boolean {
  const ends = text.trimStart().charAt(0) + text.trimEnd().slice(-1);
  if (ends !== '{}' && ends !== '[]') return false;
  if (text.length > longestParsed) return /^\s*(\[\s*)*(\{\s*"|["\d-])/.test(text.slice(0, 1000));
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
