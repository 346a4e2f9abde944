// Where counters and logbooks are kept, and whether what is there now is the real thing.
import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readFile, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { t } from '../../common/messages';
import { agreeOnId, claim, readClaim, syncFolder } from '../claim';
import { safeFileName } from '../file-names';
import { ownerOnlyFolder } from '../owner-only';
import { isInFolder } from '../script-paths';
import { makeFolder, namesInFolder } from '../share-files';

export interface RecordsPlace {
  home: string;
  /** Of the scripts folder, inside `home`. */
  dataFolder: string;
  /** Where that was before the scripts folder had an id, if it has one. */
  formerDataFolder?: string;
  /** The `records` of toolcrib.json, as a full path. */
  shared?: string;
  /** toolcrib.json may be meant to name a records folder, but cannot be understood. */
  isUnknown?: boolean;
}

export type RecordKind = 'counters' | 'logbooks';

const markerName = 'toolcrib-records.json';
const version = 1;
const longestName = 60;

export const recordsFolder = ({ shared, dataFolder }: RecordsPlace): string => shared ?? join(dataFolder, 'records');

/** The name of its folder. Windows and macOS ignore case, so every system must. */
export function recordKey(name: unknown): string {
  const key = typeof name === 'string' ? name.toLowerCase().normalize() : '';
  if (isKey(key)) return key;
  throw new TypeError(
    `${JSON.stringify(name)} cannot name a counter or a logbook. Use up to ${longestName} letters, digits, spaces, ` +
      'dots, hyphens and underscores, in a name that Windows allows for a folder.',
  );
}

function isKey(key: string): boolean {
  return /^[\p{L}\p{N}][\p{L}\p{M}\p{N} ._-]*$/u.test(key) && key.length <= longestName && safeFileName(key) === key;
}

export async function recordNames(place: RecordsPlace, kind: RecordKind): Promise<string[]> {
  const folder = join(recordsFolder(place), kind);
  const names: string[] = [];
  for (const name of await namesInFolder(folder))
    if (isKey(name) && name === name.toLowerCase() && (await stat(join(folder, name))).isDirectory()) names.push(name);
  return names;
}

/** Throws unless the folder is there, and is the one that this workstation has used before. */
export async function checkPlace(place: RecordsPlace, purpose: 'read' | 'write'): Promise<void> {
  if (place.isUnknown)
    throw new Error(t('toolcrib.json has a problem, so it is not known where the records are. Ask your supervisor.'));
  const folder = recordsFolder(place);
  const known = place.shared ? await readClaim(memoryPath(place)) : undefined;
  let marker = await readClaim(join(folder, markerName));
  if (!marker) {
    if (place.shared) await requireNewFolder(folder, known !== undefined);
    if (purpose === 'read') return;
    if (!place.shared) await mkdir(folder, ownerOnlyFolder);
    else console.error(t('{folder} was set up as a new records folder.', { folder }));
    marker = await markFolder(folder);
  }
  if (Number(marker.version) > version)
    throw new Error(t('The records in {folder} need a newer version of Toolcrib.', { folder }));
  if (!place.shared) return;
  if (!known) return remember(place, marker.id ? marker : await markFolder(folder));
  if (known.id && marker.id !== known.id)
    throw doubt(
      t('{folder} holds other records than before, so numbers could repeat. Ask your supervisor.', { folder }),
    );
}

/** The supervisor's word that the folder is the right one, although it is new or has changed. */
export async function acceptPlace(place: RecordsPlace): Promise<void> {
  if (!place.shared) return;
  const marker = await markFolder(place.shared);
  await rm(memoryPath(place), { force: true });
  await remember(place, marker);
}

export async function makeRecordFolder(place: RecordsPlace, kind: RecordKind, key: string): Promise<void> {
  for (const folder of [join(recordsFolder(place), kind), join(recordsFolder(place), kind, key)])
    if (await makeFolder(folder)) await syncFolder(dirname(folder));
}

const doubt = (message: string): Error => Object.assign(new Error(message), { code: 'OTHER_RECORDS' });

function memoryPath({ home, shared = '' }: RecordsPlace): string {
  const key = process.platform === 'linux' ? shared : shared.toLowerCase();
  return join(home, 'records-folders', `${createHash('sha256').update(key).digest('hex').slice(0, 12)}.json`);
}

async function remember(place: RecordsPlace, { id }: Record<string, unknown>): Promise<void> {
  await mkdir(dirname(memoryPath(place)), ownerOnlyFolder);
  await claim(memoryPath(place), { version, folder: place.shared, id });
}

function markFolder(folder: string): Promise<Record<string, unknown>> {
  return agreeOnId(join(folder, markerName), { version, id: randomUUID() });
}

/** A share that is not mounted leaves an empty folder behind, in which every counter would start again. */
async function requireNewFolder(folder: string, wasUsed: boolean): Promise<void> {
  const { dev } = await stat(folder);
  if (wasUsed || (await isBareMountPoint(folder, dev)))
    throw doubt(t('The records are not in {folder}. Its network share may not be connected.', { folder }));
}

async function isBareMountPoint(folder: string, device: number): Promise<boolean> {
  if (process.platform === 'win32') return false;
  const table = await readFile('/etc/fstab', 'utf8').catch(() => '');
  const shares = [...table.matchAll(/^\s*[^#\s]\S*\s+(\/\S+)\s+(?:cifs|smb|nfs|fuse|davfs)/gm)].map(([, path = '']) =>
    path.replaceAll('\\040', ' '),
  );
  const places = [
    ...shares.map((path) => [path, dirname(path)]),
    ...['/mnt', '/media', '/Volumes'].map((at) => [at, '/']),
  ];
  for (const [point = '', above = ''] of places) {
    if ((point === folder || isInFolder(point, folder)) && (await stat(above)).dev === device) return true;
  }
  return false;
}
