import { randomUUID } from 'node:crypto';
import { cp, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { Manifest } from '../common/catalog';
import { fileReason } from '../common/errors';
import { uploadPrefix, type Field, type PathField, type Typed } from '../common/fields';
import { isGroup, membersOf, own } from '../common/form-values';
import { t } from '../common/messages';
import type { EngineContext } from './context';
import { removeFolder } from './storage/scratch';

/** Forms may still hold the copies of earlier tries, in several pages at once. */
const triesKept = 50;

/** Gives a tool's sample as its form takes it: each path, written from the script, leads to what a run can use. */
export function createSamples({
  uploadsFolder,
  scratch,
}: EngineContext): (folder: string, tool: Manifest) => Promise<Typed> {
  const tries: string[] = [];

  return async (scriptsFolder, { sample, form, script }) => {
    if (sample === undefined) throw new Error(t('This tool has no sample.'));
    const id = `sample-${randomUUID()}`;
    const copies = join(uploadsFolder ?? scratch, id);
    let count = 0;
    tries.push(copies);
    await Promise.all(tries.splice(0, tries.length - triesKept).map((old) => removeFolder(old)));

    /** A page may name only uploads. And a folder is always copied, because tools rearrange folders. */
    async function usable(source: string): Promise<string> {
      if (!(await stat(source)).isDirectory() && !uploadsFolder) return source;
      const place = [String(count++), basename(source)];
      await cp(source, join(copies, ...place), { recursive: true, dereference: true, preserveTimestamps: true });
      return uploadsFolder ? uploadPrefix + [id, ...place].join('/') : join(copies, ...place);
    }

    return mapPaths(form, sample, async (file, { mode }) => {
      if (mode === 'saveAs') return uploadsFolder ? basename(file) : file;
      return usable(resolve(scriptsFolder, dirname(script), file)).catch((error: unknown) => {
        throw new Error(t('The sample "{file}" cannot be used: {reason}.', { file, reason: fileReason(error) }));
      });
    });
  };
}

async function mapPaths(
  field: Field,
  typed: Typed,
  change: (path: string, field: PathField) => Promise<string>,
): Promise<Typed> {
  if (!typed) return typed;
  if (field.kind === 'path') {
    if (typeof typed === 'string') return change(typed, field);
    // A table, with the choices for reading it.
    return { ...typed, path: await mapPaths(field, own(typed, 'path') ?? '', change) } as Typed;
  }
  if (field.kind === 'list' && Array.isArray(typed)) {
    const items: Typed[] = [];
    for (const item of typed) items.push(await mapPaths(field.item, item, change));
    return items;
  }
  if ((field.kind !== 'group' && field.kind !== 'union') || !isGroup(typed)) return typed;
  const entries = new Map(Object.entries(typed));
  for (const member of membersOf(field, typed)) {
    const inner = entries.get(member.key);
    if (inner) entries.set(member.key, await mapPaths(member.field, inner, change));
  }
  return Object.fromEntries(entries);
}
