import { createEngine, type Engine, type EngineOptions } from '../../engine';
import { homeFolder, rememberedFolder } from '../../engine/storage/home';
import { packagedApp } from '../../system/packaged-app';
import { UsageError } from './command-line';
import { untilInterrupted } from './interruption';
import { say } from './terminal/streams';

export function scriptsFolder(given: string | undefined): string {
  const folder = given ?? packagedApp(__dirname)?.scripts ?? rememberedFolder(homeFolder());
  if (folder !== undefined) return folder;
  throw new UsageError('Name a scripts folder with --scripts DIR, or start one with "toolcrib init DIR".');
}

/** However `action` ends, no runner and no temporary file outlasts it. */
export async function withEngine<Result>(
  action: (engine: Engine) => Promise<Result>,
  options?: Partial<EngineOptions>,
): Promise<Result> {
  const engine = createEngine({ bundleFolder: __dirname, watch: false, ...options });
  try {
    (await engine.call('engine.state', {})).notices.forEach(say);
    engine.listen((event) => event.type === 'notice' && say(event.message));
    return await action(engine);
  } finally {
    await engine.close();
  }
}

export function readListing(
  given: string | undefined,
  globalOverrides?: EngineOptions['globalOverrides'],
): ReturnType<Engine['listing']> {
  const folder = scriptsFolder(given);
  return withEngine((engine) => untilInterrupted(engine.openFolder(folder).then(engine.listing)), { globalOverrides });
}
