import { basename, dirname } from 'node:path';
import { isAccepted } from '../../common/file-kinds';
import { t } from '../../common/messages';
import type { Output } from '../../common/outputs';
import { toPublicOutputs } from '../results';
import { isTemporary } from './drop-folder';
import { placeOf } from './loops';

/**
 * Rejects a plan that would put a new file into the watched folder, where it would be run in its turn. Tells whether
 * the plan rewrites `file`, the one that was run.
 */
export async function checkPlan(plan: Output, runFolder: string, file: string, accept: string[]): Promise<boolean> {
  const [whole] = await toPublicOutputs([plan], runFolder);
  const targets = (whole?.kind === 'changes' ? whole.steps : []).flatMap((step) =>
    'to' in step ? step.to : 'write' in step ? step.write : [],
  );
  const watched = await placeOf(dirname(file));
  const places = new Map<string, string>();
  let rewrites = false;
  for (const target of targets) {
    const [folder, name] = [dirname(target), basename(target)];
    if (!isAccepted(name, accept) || isTemporary(name, accept)) continue;
    places.set(folder, places.get(folder) ?? (await placeOf(folder)));
    if (places.get(folder) !== watched) continue;
    if (name !== basename(file))
      throw new Error(
        t('Nothing was changed, because "{file}" would go into the watched folder and be run again.', { file: name }),
      );
    rewrites = true;
  }
  return rewrites;
}
