import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface PackagedApp {
  appId: string;
  /** The scripts folder that the app was built around. Its toolcrib.json has an id, so its data survives a move. */
  scripts?: string;
}

/** What `npm run package` noted beside the bundles. A checkout and the npm package have no such note. */
export function packagedApp(bundleFolder: string): PackagedApp | undefined {
  const note = join(bundleFolder, 'packaged.json');
  if (!existsSync(note)) return undefined;
  const { appId, hasScripts } = JSON.parse(readFileSync(note, 'utf8')) as { appId: string; hasScripts: boolean };
  // The bundles are in resources/app.asar/dist.
  return { appId, scripts: hasScripts ? join(bundleFolder, '..', '..', 'scripts') : undefined };
}
