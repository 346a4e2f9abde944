import { join } from 'node:path';
import { printerShape, type Printer } from '../../common/contract/label-calls';
import { t } from '../../common/messages';
import { printerFor, roleKey } from '../../common/printers';
import { nameFor } from '../storage/home';
import type { JsonFile, JsonFiles } from '../storage/json-files';

/** This workstation's printers. They are read each time, because another process may have changed them. */
export interface Roles {
  list(): Printer[];
  save(printer: Printer, was?: string): Promise<void>;
  remove(role: string): Promise<void>;
}

export function openRoles(folder: string, jsonFiles: JsonFiles, onChange: () => void): Roles {
  const fileOf = (role: string): JsonFile<Printer> =>
    jsonFiles.at(join(folder, `${nameFor(roleKey(role))}.json`), printerShape);
  const list = (): Printer[] => jsonFiles.allIn(folder, printerShape);

  return {
    list,
    async save(printer, was) {
      const { role } = printer;
      const keepsRole = was !== undefined && roleKey(was) === roleKey(role);
      if (!keepsRole && printerFor(role, list()))
        throw new Error(t('The role "{role}" already has a printer.', { role }));
      await fileOf(role).write(printer);
      if (was !== undefined && !keepsRole) await fileOf(was).remove();
      onChange();
    },
    async remove(role) {
      await fileOf(role).remove();
      onChange();
    },
  };
}
