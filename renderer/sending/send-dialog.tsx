import { SearchX } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import type { ToolSummary } from '../../electron/common/catalog';
import { messageOf } from '../../electron/common/errors';
import { t } from '../../electron/common/messages';
import { useCatalog } from '../catalog/catalog-store';
import { GroupName } from '../catalog/group-name';
import { searchTools } from '../catalog/search-tools';
import { closeDialog } from '../shell/dialogs';
import { Dialog } from '../ui/dialog';
import { EmptyState } from '../ui/empty-state';
import { Notice } from '../ui/notice';
import { fittingPart, type Fitting, type Parcel } from './parcel';
import { useReceivers, type ToolReceiver } from './receivers';
import { send } from './send';

interface Target {
  receiver: ToolReceiver;
  fitting: Fitting[];
}

/** With more than these, the list gets a search box. */
const fewTargets = 7;
const mostShown = 100;

export function SendDialog({ parcel, onClose }: { parcel: Parcel; onClose(): void }): ReactElement {
  const receivers = useReceivers();
  const groups = useCatalog((state) => state.groups);
  const tools = useMemo(() => [...groups.values()].flat(), [groups]);
  const [query, setQuery] = useState('');
  const [sending, setSending] = useState<Target>();
  const [error, setError] = useState<string>();
  const targets = useMemo(() => targetsOf(receivers, parcel, tools), [receivers, parcel, tools]);
  const found = new Map(searchTools(tools, query).map((tool) => [tool.id, tool]));
  const rows = targets.flatMap((target) => {
    const tool = found.get(target.receiver.toolId);
    return tool ? { target, tool } : [];
  });

  async function pick(target: Target): Promise<void> {
    if (sending) return;
    setSending(target);
    setError(undefined);
    const { receiver, fitting } = target;
    const leftOut = parcel.offers.length - fitting.length;
    const notes = [...(parcel.notes ?? []), ...(leftOut > 0 ? [leftOutNote(leftOut)] : [])];
    try {
      await send(receiver, fitting, { ...parcel, notes });
      onClose();
      closeDialog();
    } catch (thrown) {
      setError(messageOf(thrown));
      setSending(undefined);
    }
  }

  return (
    <Dialog atTop title={t('Send to…')} description={parcel.notes?.join('\n') || undefined} onClose={onClose}>
      <div className="grid gap-3">
        {targets.length > fewTargets && (
          <input
            type="search"
            dir="auto"
            aria-label={t('Search tools')}
            placeholder={t('Search tools')}
            className="control"
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
        )}
        {error && <Notice tone="error">{error}</Notice>}
        <ul aria-label={t('Tools')} className="max-h-[55vh] min-w-0 overflow-y-auto empty:hidden">
          {rows.slice(0, mostShown).map(({ target, tool }, index) => (
            <li key={index}>
              <button
                type="button"
                aria-busy={target === sending}
                onClick={() => void pick(target)}
                className="flex w-full cursor-pointer items-center gap-3 rounded-md px-3 py-2 text-left -outline-offset-2 hover:bg-sunken aria-busy:animate-pulse aria-busy:bg-accent-soft"
              >
                <span className="grid min-w-0 flex-1 wrap-anywhere">
                  <bdi className="font-medium">{tool.title}</bdi>
                  <span className="text-xs text-muted">{detailOf(target)}</span>
                </span>
                <span className="max-w-32 text-xs text-muted">
                  <GroupName group={tool.group} />
                </span>
              </button>
            </li>
          ))}
        </ul>
        {rows.length > mostShown && (
          <p className="px-3 text-xs text-muted">
            {t('The first {shown} of {count, plural, one {# tool} other {# tools}}. Type more to narrow them down.', {
              shown: mostShown,
              count: rows.length,
            })}
          </p>
        )}
        {rows.length === 0 && (
          <EmptyState icon={SearchX} title={query ? t('No tool matches') : t('No tool accepts these results')} />
        )}
      </div>
    </Dialog>
  );
}

/** A field that asks for just this kind of thing comes before one that takes anything; then they follow `tools`. */
function targetsOf(receivers: ToolReceiver[], parcel: Parcel, tools: ToolSummary[]): Target[] {
  const places = new Map(tools.map(({ id }, place) => [id, place]));
  const placeOf = ({ toolId }: ToolReceiver): number => places.get(toolId) ?? tools.length;
  const isText = parcel.offers.every(({ as }) => as === 'text');
  function rankOf({ takes }: ToolReceiver): number {
    if (takes.kind === 'files') return (isText ? 3 : 0) + (takes.accept.length > 0 ? 0 : 1);
    return takes.kind === 'json' || takes.multiline || takes.format ? (isText ? 0 : 2) : 2;
  }
  return receivers
    .map((receiver) => ({ receiver, fitting: fittingPart(receiver, parcel) }))
    .filter(({ fitting }) => fitting.length > 0)
    .sort(
      (one, other) => rankOf(one.receiver) - rankOf(other.receiver) || placeOf(one.receiver) - placeOf(other.receiver),
    );
}

function detailOf({ receiver: { titles, takes }, fitting }: Target): string {
  const [count, fit] = [fitting.length, fitting[0]?.fit];
  const many =
    takes.kind === 'files' && takes.isList
      ? t('{count, plural, one {# file} other {# files}}', { count })
      : t('{count, plural, one {# file} other {# files}}, one run each', { count });
  const what = count > 1 ? many : fit?.as === 'file' && fit.name;
  return [titles.filter(Boolean).join(' › '), what].filter(Boolean).join(' · ');
}

function leftOutNote(count: number): string {
  return t('{count, plural, one {# result does} other {# results do}} not fit this field.', { count });
}
