import { useEffect } from 'react';
import { create } from 'zustand';
import type { ToolSummary } from '../../electron/common/catalog';
import type { Reply } from '../../electron/common/contract';
import { useCatalog } from '../catalog/catalog-store';
import { host } from '../host';

export type ToolReceiver = Reply<'send.receivers'>[number];

const useStore = create<{ receivers: ToolReceiver[] }>(() => ({ receivers: [] }));
let askedFor: ToolSummary[] | undefined;

/** The fields that can take a result. They are fetched when the first result is shown, and again as the tools change. */
export function useReceivers(): ToolReceiver[] {
  const tools = useCatalog(({ catalog }) => catalog?.tools);
  useEffect(() => {
    if (askedFor === tools) return;
    askedFor = tools;
    host.call('send.receivers', {}).then(
      (receivers) => askedFor === tools && useStore.setState({ receivers }),
      // The next result asks again.
      () => (askedFor = undefined),
    );
  }, [tools]);
  return useStore(({ receivers }) => receivers);
}
