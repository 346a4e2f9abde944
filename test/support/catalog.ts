import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { openCatalog, type Catalog, type CatalogOptions } from '../../electron/engine/catalog';
import { startRunner, type Runner } from '../../electron/engine/pool/runner-process';
import { dist, tempFolder, writeFiles, type Files } from './folders';

/** A script with one declared tool. */
export const toolScript = (name: string, title = name, before = '') =>
  `import { tool } from 'toolcrib'; ${before}\nexport const ${name} = tool({ title: ${JSON.stringify(title)}, run() {} });`;

/** A real catalog with real scanners, without the rest of the engine. It is closed when the test ends. */
export async function openTestCatalog(scripts: Files | string, options: Partial<CatalogOptions> = {}) {
  const folder = typeof scripts === 'string' ? scripts : tempFolder(scripts);
  const cacheFolder = options.cacheFolder ?? tempFolder();
  const scanners: Runner[] = [];
  const notices: string[] = [];
  let shown: ReturnType<Catalog['view']>;
  const opening: Promise<Catalog> = openCatalog({
    folder,
    cacheFolder,
    buildId: 'test',
    watch: true,
    polling: 'never',
    startScanner() {
      const setup = { folder, globals: [], cacheFolder: join(cacheFolder, 'compiled'), megabytes: 512 };
      scanners.push(
        startRunner(
          dist,
          opening.then((opened) => ({ ...setup, locale: opened.folder().locale })),
        ),
      );
      return scanners.at(-1)!;
    },
    onChange: () => (shown = catalog.view()),
    onNotice: (message) => notices.push(message),
    ...options,
  });
  const catalog = await opening;
  shown = catalog.view();
  onTestFinished(() => catalog.close());
  return {
    ...catalog,
    folder,
    cacheFolder,
    scanners,
    notices,
    write: (files: Files) => writeFiles(folder, files),
    /** These give what a window would show: the view as it was last announced. */
    state: () => shown.state,
    ids: () => shown.tools.map(({ id }) => id),
    titles: () => shown.tools.map(({ title }) => title),
    problems: () => shown.problems,
  };
}
