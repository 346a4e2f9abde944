import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { digestOf } from './file-digest';
import { ownerOnlyFolder } from './owner-only';

/** The text that was stored under this very `key`. A file that is absent, damaged or for another key gives nothing. */
export function readCacheFile(file: string, key: string): string | undefined {
  try {
    const content = readFileSync(file, 'utf8');
    const text = content.slice(content.indexOf('\n') + 1);
    return content.startsWith(header(key, text)) ? text : undefined;
  } catch {
    return undefined;
  }
}

/** Replaces the file in one step, so that of two processes one wins whole. */
export function writeCacheFile(file: string, key: string, text: string): void {
  const draft = `${file}.${randomUUID()}.tmp`;
  try {
    mkdirSync(dirname(file), ownerOnlyFolder);
    try {
      writeFileSync(draft, header(key, text) + text, { mode: 0o600 });
      renameSync(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // A cache that cannot be written costs only time.
  }
}

function header(key: string, text: string): string {
  return `${digestOf(key)} ${digestOf(text)}\n`;
}
