import { existsSync } from 'node:fs';
import { readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, fileReason } from '../../common/errors';
import { ensureFolder } from '../file-names';
import { scriptStem, scriptTemplate } from './script-template';
import { findConfig, tsconfigText } from './tsconfig';
import { typesFolder, writeTypes } from './types';

/** Paths within the folder. */
export interface KitReport {
  written: string[];
  kept: string[];
}

const firstScript = 'hello';
const launchFile = '.vscode/launch.json';
const attach = {
  type: 'node',
  request: 'attach',
  name: 'Attach to toolcrib run --inspect',
  port: 9229,
  continueOnAttach: true,
  skipFiles: ['<node_internals>/**'],
  resolveSourceMapLocations: null,
};

/** Makes `folder` a scripts folder with a first tool, creating it if need be. No file is overwritten. */
export function initFolder(folder: string, bundleFolder: string): Promise<KitReport> {
  return writingTo(folder, async () => {
    await ensureFolder(folder);
    const report = await addEditorFiles(folder, bundleFolder);
    const written = await createScript(folder, firstScript);
    report[written ? 'written' : 'kept'].unshift(`${firstScript}.ts`);
    // A folder with a config of its own is a project already, and its editor is left as it is set up.
    if (report.written.includes('tsconfig.json')) {
      await ensureFolder(join(folder, '.vscode'));
      const text = `${JSON.stringify({ version: '0.2.0', configurations: [attach] }, null, 2)}\n`;
      report[(await create(join(folder, launchFile), text)) ? 'written' : 'kept'].push(launchFile);
    }
    return report;
  });
}

/** Writes a working script under the first free name like `name`, and returns that name. */
export function newScript(folder: string, name: string, bundleFolder: string): Promise<string> {
  return writingTo(folder, async () => {
    await addEditorFiles(folder, bundleFolder);
    for (let number = 1; ; number++) {
      const suffix = number === 1 ? '' : ` ${number}`;
      const written = await createScript(folder, name.trim().replace(/\.[cm]?[jt]s$/i, '') + suffix);
      if (written) return written;
    }
  });
}

async function addEditorFiles(folder: string, bundleFolder: string): Promise<KitReport> {
  const report: KitReport = { written: [], kept: [] };
  const own = findConfig(folder);
  if (!own && (await create(join(folder, 'tsconfig.json'), tsconfigText(folder)))) report.written.push('tsconfig.json');
  else report.kept.push(own ?? 'tsconfig.json');
  const written = !existsSync(join(folder, typesFolder)) && (await writeTypes(folder, bundleFolder));
  report[written ? 'written' : 'kept'].push(`${typesFolder}/`);
  return report;
}

async function createScript(folder: string, name: string): Promise<string | undefined> {
  const stem = scriptStem(name);
  // hello.js beside hello.ts would give two tools one id.
  const taken = (await readdir(folder)).some(
    (each) => each.toLowerCase().replace(/\.[cm]?[jt]s$/, '') === stem && each.includes('.'),
  );
  return !taken && (await create(join(folder, `${stem}.ts`), scriptTemplate(name))) ? `${stem}.ts` : undefined;
}

/** False where the file is already there. */
function create(path: string, text: string): Promise<boolean> {
  return writeFile(path, text, { flag: 'wx' }).then(
    () => true,
    (error: unknown) => (codeOf(error) === 'EEXIST' ? false : Promise.reject(error)),
  );
}

async function writingTo<Result>(folder: string, action: () => Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    const reason = codeOf(error) === 'EEXIST' ? 'it is not a folder' : fileReason(error);
    throw new Error(`Nothing can be written to ${folder}: ${reason}.`, { cause: error });
  }
}
