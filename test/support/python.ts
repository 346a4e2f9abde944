import { spawnSync } from 'node:child_process';
import type { TestContext } from 'vitest';
import type { Files } from './folders';

const starts = (program: string, code: string) => spawnSync(program, ['-c', code], { stdio: 'ignore' }).status === 0;

/** Debian's packages belong to /usr/bin/python3, which need not be the first on PATH. */
export const python = [process.env.TOOLCRIB_TEST_PYTHON, '/usr/bin/python3', 'python3', 'python'].find(
  (program) => program && starts(program, 'import sys; sys.exit(sys.version_info < (3, 9))'),
);

export function hasModule(name: string) {
  return starts(python!, `import importlib.util, sys; sys.exit(not importlib.util.find_spec("${name}"))`);
}

/** Skips the test, with the reason, unless Python and these modules are there. */
export function needPython({ skip }: Pick<TestContext, 'skip'>, ...modules: string[]) {
  skip(!python, 'Python 3.9 or later is not installed');
  for (const name of modules) skip(!hasModule(name), `${python} does not have ${name}`);
}

/** A scripts folder with Python switched on. */
export function pythonFolder(files: Files, settings: object = {}): Files {
  return { 'toolcrib.json': JSON.stringify({ python, locale: 'en-US', ...settings }), ...files };
}
