import { basename } from 'node:path';
import { t } from '../common/messages';
import { runtime, type CurrentRun } from '../system/script-runtime';

interface TablesOfRun {
  paths: Set<string>;
  /** The file that was warned of without its name, while it was the run's only one. */
  unnamed?: string;
}

const tablesByRun = new WeakMap<CurrentRun, TablesOfRun>();

/**
 * Passes a table's warnings to the current run, with the file's name once the run has read more than one. Outside
 * Toolcrib they go to standard error. A form's check or a dropdown's loader has no run, and says nothing.
 */
export function warningReporter(path: string): (warnings: string[]) => void {
  const named = (warning: string): string => t('"{file}": {warning}', { file: basename(path), warning });
  const host = runtime();
  const run = host?.run;
  if (!run) return (warnings) => warnings.forEach((warning) => host ?? console.error(named(warning)));

  const tables = tablesByRun.get(run) ?? { paths: new Set() };
  tablesByRun.set(run, tables);
  tables.paths.add(path);
  if (tables.unnamed !== undefined && tables.paths.size > 1) {
    run.warn(t('The table in the warnings above is "{file}".', { file: basename(tables.unnamed) }));
    tables.unnamed = undefined;
  }
  return (warnings) => {
    const isOnlyTable = tables.paths.size === 1;
    if (isOnlyTable && warnings.length > 0) tables.unnamed = path;
    for (const warning of warnings) run.warn(isOnlyTable ? warning : named(warning));
  };
}
