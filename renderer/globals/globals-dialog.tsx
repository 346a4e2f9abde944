import { KeyRound, SlidersHorizontal } from 'lucide-react';
import { useEffect, useId, useRef, useState, type ReactElement, type ReactNode } from 'react';
import type { ToolSummary } from '../../electron/common/catalog';
import type { GlobalsView } from '../../electron/common/contract/engine-calls';
import { t } from '../../electron/common/messages';
import { useCatalog } from '../catalog/catalog-store';
import { host } from '../host';
import { useSettings } from '../settings/settings-store';
import { closeDialog } from '../shell/dialogs';
import { Button } from '../ui/button';
import { confirm } from '../ui/confirm';
import { Dialog, DialogButtons } from '../ui/dialog';
import { EmptyState } from '../ui/empty-state';
import { attempt } from '../ui/toasts';
import { globalsByTool } from './by-tool';
import { GlobalForm, type Draft } from './global-form';

const secretPlaces = {
  keychain: () => t("Secrets are kept in this computer's keychain, and never shown again."),
  someInFile: () =>
    t(
      'The keychain did not take every secret, so some are kept in a file that only your account can read. Enter them again to move them to the keychain.',
    ),
  file: () =>
    t(
      'No keychain is available here, so secrets are kept in a file that only your account can read. They are never shown again.',
    ),
};

export function GlobalsDialog(): ReactElement | null {
  const view = useGlobals();
  const [drafts, setDrafts] = useState<ReadonlyMap<string, Draft>>(new Map());
  const setDraft = (name: string, draft: Draft | undefined): void =>
    setDrafts((earlier) => {
      const next = new Map(earlier);
      if (draft) next.set(name, draft);
      else next.delete(name);
      return next;
    });
  const tools = useToolsInOrder();
  const saving = useRef(false);
  if (!view) return null;
  const sections = globalsByTool(view.globals, tools);

  const store = async (all: ReadonlyMap<string, Draft>): Promise<string | null> => {
    let refused = false;
    for (const [name, { typed }] of all) {
      if (!view.globals.some((global) => global.name === name)) continue;
      const issues = await host.call('globals.set', { name, typed });
      setDraft(name, issues.length > 0 ? { typed, issues } : undefined);
      refused ||= issues.length > 0;
    }
    if (refused) return null;
    closeDialog();
    return all.size > 0 ? t('Saved. The next run uses the new values.') : null;
  };
  const save = (all: ReadonlyMap<string, Draft>): Promise<string | null> => {
    saving.current = true;
    return store(all).finally(() => (saving.current = false));
  };
  const close = async (): Promise<void> => {
    // It closes by itself when all is saved, and by then there is nothing to discard.
    if (saving.current) return;
    const question = { title: t('Close without saving your changes?'), action: t('Discard'), danger: true };
    if (drafts.size === 0 || (await confirm(question))) closeDialog();
  };

  return (
    <Dialog
      title={t('Globals')}
      description={t('Values that the tools of this folder share.')}
      onClose={() => attempt(close)}
    >
      {view.globals.length === 0 ? (
        <EmptyState
          icon={SlidersHorizontal}
          title={t('No globals')}
          text={t('A script declares one with globalVariable(name, schema).')}
        />
      ) : (
        <>
          {/* In a low window the dialog scrolls as a whole, and the list must not scroll within that. */}
          <div className="relative -mx-5 overflow-y-auto border-b border-line [@media(min-height:40rem)]:max-h-[60vh]">
            {sections.map(({ tools, globals }) => (
              <Section key={tools.map(({ id }) => id).join()} tools={tools}>
                {globals.map((global) => (
                  <GlobalForm
                    key={global.name}
                    global={global}
                    autoFocus={global === sections[0]?.globals[0]}
                    draft={drafts.get(global.name)}
                    onDraft={(draft) => setDraft(global.name, draft)}
                    onSubmit={(typed) =>
                      attempt(() =>
                        save(drafts.has(global.name) ? new Map(drafts).set(global.name, { typed }) : drafts),
                      )
                    }
                  />
                ))}
              </Section>
            ))}
          </div>
          {view.globals.some(({ secret }) => secret) && (
            <p className="mt-3 flex gap-2 text-xs text-muted">
              <KeyRound size={14} aria-hidden className="mt-px shrink-0" />
              {secretPlaces[view.secretsKeptIn]()}
            </p>
          )}
          <DialogButtons>
            <Button onClick={closeDialog}>{t('Cancel')}</Button>
            <Button look="primary" onClick={() => attempt(() => save(drafts))}>
              {t('Save')}
            </Button>
          </DialogButtons>
        </>
      )}
    </Dialog>
  );
}

const toolsNamed = 3;

function Section({ tools, children }: { tools: ToolSummary[]; children: ReactNode }): ReactElement {
  const id = useId();
  const named = tools
    .slice(0, toolsNamed)
    .map(({ title }) => title)
    .join(', ');
  const more = tools.length - toolsNamed;
  return (
    <div role="group" aria-labelledby={id}>
      <h3 id={id} dir="auto" className="border-y border-line bg-canvas px-5 py-1.5 font-semibold wrap-anywhere">
        {more > 0 ? t('{tools} and {count, number} more', { tools: named, count: more }) : named || t('Other globals')}
      </h3>
      <div className="px-5 py-1.5">{children}</div>
    </div>
  );
}

/** The tool on screen, then the others as the tabs list them, then the hidden ones. */
function useToolsInOrder(): ToolSummary[] {
  const { tool, groups, catalog } = useCatalog();
  return [...new Set([...(tool ? [tool] : []), ...[...groups.values()].flat(), ...(catalog?.tools ?? [])])];
}

/** Fetched again when a value or a script changes. */
function useGlobals(): GlobalsView | undefined {
  const [view, setView] = useState<GlobalsView>();
  const version = useSettings(({ globalsVersion }) => globalsVersion);
  const catalog = useCatalog((state) => state.catalog);
  useEffect(() => {
    let current = true;
    attempt(async () => {
      const reply = await host.call('globals.list', {});
      if (current) setView(reply);
    });
    return () => void (current = false);
  }, [version, catalog]);
  return view;
}
