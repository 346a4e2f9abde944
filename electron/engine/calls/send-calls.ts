import { setImmediate } from 'node:timers/promises';
import type { Handlers } from '../../common/contract';
import type { OfferedOutput } from '../../common/contract/send-calls';
import { receiversOf } from '../../common/sending';
import { namedAfter, outputsOfItem } from '../batches/batch-exports';
import { kindOf } from '../results/kinds';
import type { Workspace } from '../workspace';

export function sendCalls(
  open: () => Workspace,
  showsTool: (toolId: string) => boolean,
): Handlers<`send.${'receivers' | 'batchResults'}`> {
  return {
    'send.receivers': () =>
      open()
        .catalog.manifests()
        .filter(({ id, hidden }) => !hidden && showsTool(id))
        .flatMap(({ id, form }) => receiversOf(form).map((receiver) => ({ ...receiver, toolId: id }))),

    async 'send.batchResults'({ batchId }) {
      const { batches, find } = open();
      const offers: OfferedOutput[] = [];
      for (const [index, { file, status, runId }] of batches.get(batchId).items.entries()) {
        if (index % 100 === 99) await setImmediate();
        if (status !== 'ok' || runId === undefined) continue;
        for (const [output, stored] of outputsOfItem(file, find(runId)?.run).entries()) {
          const as = kindOf(stored).sentAs;
          if (as) offers.push({ runId, output, as, name: namedAfter(file, stored.name) });
        }
      }
      return offers;
    },
  };
}
