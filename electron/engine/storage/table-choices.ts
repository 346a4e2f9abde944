import { join } from 'node:path';
import * as z from 'zod/mini';
import type { RememberedChoice } from '../../common/table-field';
import { nameFor } from './home';
import type { JsonFiles, JsonFile } from './json-files';

const storedShape = z.object({
  toolId: z.string(),
  savedAt: z.number(),
  field: z.string(),
  headers: z.array(z.string()),
  sheet: z.optional(z.string()),
  header: z.optional(z.int().check(z.minimum(1))),
  columns: z.record(z.string(), z.union([z.string(), z.literal(false)])),
  stamp: z.string(),
});

type Key = Pick<RememberedChoice, 'field' | 'headers'>;

/** How operators chose to read tables: one record for each tool, field and set of headers. */
export interface TableChoiceStore {
  /** Newest first. */
  list(toolId: string): RememberedChoice[];
  save(toolId: string, choice: RememberedChoice): Promise<void>;
  forget(toolId: string, key: Key): Promise<void>;
}

export function openTableChoices(dataFolder: string, jsonFiles: JsonFiles): TableChoiceStore {
  const folderOf = (toolId: string): string => join(dataFolder, 'tables', nameFor(toolId));

  function fileOf(toolId: string, { field, headers }: Key): JsonFile<z.infer<typeof storedShape>> {
    // Headers match in any order and any case.
    const names = headers.map((name) => name.trim().toLowerCase()).sort();
    return jsonFiles.at(join(folderOf(toolId), `${nameFor(JSON.stringify([names, field]))}.json`), storedShape);
  }

  return {
    list: (toolId) => jsonFiles.allIn(folderOf(toolId), storedShape).sort((a, b) => b.savedAt - a.savedAt),
    save: (toolId, choice) => fileOf(toolId, choice).write({ toolId, savedAt: Date.now(), ...choice }),
    forget: (toolId, key) => fileOf(toolId, key).remove(),
  };
}
