import type { Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { t } from '../../common/messages';

const answerSeconds = 5;
const unanswered = new Map<string, Promise<Stats>>();

/**
 * Rejects where a share does not answer. Such a call cannot be cancelled and holds one of Node's few file threads,
 * so no second one is made while it lasts.
 */
export function statFolder(folder: string): Promise<Stats> {
  const asking = unanswered.get(folder) ?? stat(folder).finally(() => unanswered.delete(folder));
  unanswered.set(folder, asking);
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(t('it does not answer'))), answerSeconds * 1000);
    void asking.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
