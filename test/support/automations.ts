import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { tempFolder } from './folders';

/** `shout` notes each call in calls.txt, and then does what the file's text says. */
export const automatedScripts = {
  'tools.ts': `
    import { appendFileSync, existsSync, readFileSync } from 'node:fs';
    import { basename, join } from 'node:path';
    import { setTimeout } from 'node:timers/promises';
    import { ask, field, output, tool, warn, z } from 'toolcrib';

    export const shout = tool({
      input: { file: field.file({ accept: ['txt'] }), notes: z.string() },
      async run({ file, notes }) {
        const text = readFileSync(file, 'utf8');
        appendFileSync(join(notes, 'calls.txt'), basename(file) + '\\n');
        if (text.startsWith('wait')) while (!existsSync(join(notes, 'go'))) await setTimeout(20);
        if (text === 'fail') throw new Error('The blade is blunt.');
        if (text === 'doubt') warn('Row 3 looks odd.');
        if (text === 'notice') return [output.text('Too long for the saw.', { tone: 'error' }), output.text('Cut.', { tone: 'success' })];
        if (text === 'ask') await ask('Which machine?', z.string());
        if (text.startsWith('grow')) appendFileSync(file, '!');
        return [output.file(basename(file, '.txt') + '.out', text.toUpperCase()), 'Shouted.'];
      },
    });

    export const tick = tool({
      input: { notes: z.string() },
      async run({ notes }) {
        appendFileSync(join(notes, 'calls.txt'), 'start\\n');
        while (!existsSync(join(notes, 'go'))) await setTimeout(20);
        appendFileSync(join(notes, 'calls.txt'), 'end\\n');
        return [{ part: 'A', count: 2 }];
      },
    });`,
};

/** Without what is hidden; empty where the folder is not there. */
export function namesIn(...path: string[]) {
  try {
    return readdirSync(join(...path))
      .filter((name) => !name.startsWith('.'))
      .sort();
  } catch {
    return [];
  }
}

export const textOf = (...path: string[]) => readFileSync(join(...path), 'utf8');
export const eventually = <Value>(read: () => Value, timeout = 50_000) => expect.poll(read, { timeout, interval: 50 });

/** The folders of one hot folder, and what `shout` has noted. */
export function workplace() {
  const [inbox, out, notes] = [tempFolder(), tempFolder(), tempFolder({ 'calls.txt': '' })];
  return {
    inbox,
    out,
    notes,
    calls: () => textOf(notes, 'calls.txt').split('\n').filter(Boolean),
    go: () => writeFileSync(join(notes, 'go'), ''),
    /** Whole at once, however slow the machine is. */
    drop(files: Record<string, string>) {
      for (const [name, text] of Object.entries(files)) {
        writeFileSync(join(notes, 'next'), text);
        renameSync(join(notes, 'next'), join(inbox, name));
      }
    },
  };
}
