import { extname } from 'node:path';
import { outputLimits } from '../../common/output-limits';
import type { Cell, Content, Rows } from '../../common/outputs';
import { redact } from '../../common/redact';
import { writeContent, type Write } from '../../system/content-writer';
import { numberedName, safeFileName } from '../../system/file-names';
import type { Named } from '../../sdk/output-options';

export interface OutputStoreOptions {
  runFolder: string;
  tempFolder: string;
  /** In browser mode. */
  uploadsFolder?: string;
  /** When the tool was called. */
  calledAt?: number;
  /** Their spellings, as `secretSpellings` gives them. */
  secrets: string[];
}

/** Where the outputs of one run are put. */
export interface OutputStore extends OutputStoreOptions {
  /** Of the output being stored, from 1. */
  number: number;
  hide(text: string): string;
  /** A title or the like: without secrets, and short. */
  label(text: string): string;
  /** The name that Save offers. */
  saveName(request: Named, fallback: string, extension: string): string;
  /** A name that no other file of this run has. */
  uniqueName(name: string): string;
  /** The path within the run's folder for a part of the output being stored. */
  dataFile(ending: string): string;
  content(ending: string, produce: (write: Write) => void): Content;
  rows(rows: (add: (row: Cell[]) => void) => void): Rows;
}

// Outputs travel with every event of their run, so only this many characters are kept in place.
const inlinePerOutput = 32 * 1024;
const inlinePerRun = 512 * 1024;
const inlineRows = 200;
const longestLabel = 500;

export function createOutputStore(options: OutputStoreOptions): OutputStore {
  const { runFolder: folder, secrets } = options;
  const taken = new Map<string, number>();
  let room = inlinePerRun;
  const inline = (): number => Math.max(0, Math.min(inlinePerOutput, room));

  const store: OutputStore = {
    ...options,
    number: 1,
    hide: secrets.length === 0 ? (text) => text : (text) => redact(text, secrets),
    label: (text) => store.hide(String(text)).slice(0, longestLabel),
    dataFile: (ending) => `data/${store.number}.${ending}`,

    saveName({ name, title }, fallback, extension) {
      const safe = safeFileName(store.hide(name || title?.replace(/[\\/]/g, '-') || fallback));
      return name && extname(safe) ? safe : `${safe}.${extension}`;
    },

    uniqueName(name) {
      const safe = safeFileName(store.hide(name));
      // Windows and macOS take names that differ in case or in composition for the same.
      const key = (text: string): string => text.normalize().toLowerCase();
      let number = taken.get(key(safe)) ?? 1;
      while (taken.has(key(numberedName(safe, number)))) number++;
      taken.set(key(numberedName(safe, number)), 1).set(key(safe), number);
      return numberedName(safe, number);
    },

    content(ending, produce) {
      const file = store.dataFile(ending);
      const content = writeContent({ folder, file, inline: inline(), limit: outputLimits.dataBytes }, produce);
      if ('text' in content) room -= content.text.length;
      return content;
    },

    rows(produce) {
      const first: Cell[][] = [];
      const space = inline();
      let used = 0;
      let count = 0;
      const file = store.dataFile('jsonl');
      const destination = { folder, file, inline: space, limit: outputLimits.dataBytes };
      const content = writeContent(destination, (write) => {
        produce((row) => {
          const line = `${JSON.stringify(row)}\n`;
          if (count++ < inlineRows && (used += line.length) <= space) first.push(row);
          write(line);
        });
        // Bytes always go to a file, which many short rows need too.
        if (first.length < count) write(new Uint8Array());
      });
      room -= Math.min(used, space);
      return 'file' in content ? { count, first, file } : { count, first };
    },
  };
  return store;
}
