import { resolve } from 'node:path';
import type { RecordsPlace } from '../../system/records/place';
import type { Catalog } from '../catalog';
import { dataFolderIn } from '../storage/home';

export function recordsPlace(home: string, catalog: Catalog): RecordsPlace {
  const { path } = catalog.folder();
  const { records, recordsUnknown } = catalog.recordSettings();
  return {
    home,
    dataFolder: dataFolderIn(home, path, catalog.dataId()),
    formerDataFolder: catalog.dataId() === undefined ? undefined : dataFolderIn(home, path, undefined),
    // The same toolcrib.json is read on every system.
    shared: records && resolve(path, records.replaceAll('\\', '/')),
    isUnknown: recordsUnknown,
  };
}
