import { existsSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';

/**
 * What the workstation needs for the folder's Python scripts. Nothing, if the folder has no such setting.
 * @param {string} folder the copy that is packaged
 * @param {boolean | string | undefined} setting "python" in its toolcrib.json
 * @returns {string | undefined}
 */
export function pythonNotice(folder, setting) {
  if (!setting) return undefined;
  const usual = existsSync(join(folder, '.venv')) ? '.venv' : 'python';
  const name = setting === true ? usual : setting.replaceAll('\\', '/');
  const place = resolve(folder, name);
  /** @param {string} file */
  const has = (file) => existsSync(join(place, file));
  if (place.startsWith(folder + sep) && existsSync(place)) {
    // The setting names the environment, or the program in it.
    if (['pyvenv.cfg', '../../pyvenv.cfg'].some(has))
      return `The workstation will need the Python that ${name} was made from, at the same path: a virtual environment holds only packages.`;
    if (setting !== true || ['python.exe', 'bin/python3', 'bin/python'].some(has))
      return `The app carries its own Python, ${name}.`;
  }
  const where = setting === true ? 'on its PATH' : `as "${setting}"`;
  return `The workstation will need Python 3.9 or later ${where}, with the packages that the scripts import.`;
}
