import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/folders';

/** Public files that others made. They are no part of the project, so these tests skip where they are absent. */
const folder = process.env.TOOLCRIB_SAMPLES ?? join(root, '../shared/samples');

export const absent = !existsSync(folder);
export const sample = (path: string) => join(folder, path);
export const sampleJson = (path: string) => JSON.parse(readFileSync(sample(path), 'utf8'));

/** Each file of a set, with what is expected of it. */
export const expectations = (set: string): [string, any][] =>
  absent ? [] : Object.entries(sampleJson(`${set}/expected.json`));
