import type { Dirent } from 'node:fs';
import type { Problem } from '../../common/catalog';

/** Tests are no scripts, as in JavaScript. */
export function isPythonName(name: string): boolean {
  return name.endsWith('.py') && !/^([_.]|test_|conftest\.py$)|_test\.py$/.test(name);
}

/** A virtual environment, or a Python that came with the folder. Its thousands of files are not the author's. */
export function isPythonInstallation(name: string, entries: Dirent[]): boolean {
  const has = (wanted: string): boolean => entries.some((entry) => entry.name === wanted);
  if (name === '.') return false;
  if (/(^|\/)(site|dist)-packages$/.test(name) || ['pyvenv.cfg', 'python.exe', 'conda-meta'].some(has)) return true;
  return name === 'python' && has('bin') && has('lib');
}

/** Takes the value of "python" in toolcrib.json. */
export function takePythonSetting(
  values: { python?: boolean | string },
  value: unknown,
  refuse: (message: string) => void,
): void {
  if ('python' in values) refuse('"python" is set twice. The first one is used.');
  else if (typeof value === 'boolean' || value === null) values.python = value ?? false;
  else if (typeof value === 'string' && !/^\s*(true|false)?\s*$|\p{Cc}/iu.test(value)) values.python = value.trim();
  else
    refuse('"python" must be true, without quotes, or the path of an interpreter, such as "C:/Python312/python.exe".');
}

/** For a folder that has Python files, and does not have the setting. */
export function pythonHint(file: string): Problem {
  return { file, line: null, message: 'Python files are not scripts until toolcrib.json has "python": true.' };
}
