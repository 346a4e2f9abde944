import { Check, ChevronDown, Copy, Download } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import type { TableQuery } from '../../electron/common/contract/output-calls';
import { host } from '../host';
import { Button } from '../ui/button';
import { attempt } from '../ui/toasts';
import { copyText } from './clipboard';
import { readContent } from './content';
import type { Save } from './format-menu';
import type { Shown } from './view';

/** Text that the page already holds needs neither the engine nor the disk. */
function heldText({ output }: Shown): string | undefined {
  const asItIs = output.kind === 'text' || output.kind === 'markdown' || output.kind === 'html';
  return asItIs && 'text' in output.content ? output.content.text : undefined;
}

export async function copyOutput(shown: Shown, query?: TableQuery): Promise<void> {
  const { place } = shown;
  await copyText(heldText(shown) ?? (await readContent(place, await host.call('output.copy', { ...place, query }))));
}

export async function saveOutput(shown: Shown, format?: 'csv' | 'xlsx', query?: TableQuery): ReturnType<Save> {
  const text = heldText(shown);
  if (text !== undefined) return host.saveBlob(shown.output.name, new Blob([text]));
  return host.save(await host.call('output.export', { ...shown.place, format, query }));
}

export function CopyButton({ copy }: { copy(): Promise<void> }): ReactElement {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    const timer = copied ? setTimeout(() => setCopied(false), 2000) : undefined;
    return () => clearTimeout(timer);
  }, [copied]);
  const press = (): void => attempt(() => copy().then(() => setCopied(true)));
  return (
    <>
      <Button look="quiet" icon={copied ? Check : Copy} onClick={press}>
        {t('Copy')}
      </Button>
      <span aria-live="polite" className="sr-only">
        {copied && t('Copied')}
      </span>
    </>
  );
}

/** A large table takes a while to write, and should not be asked for twice meanwhile. */
function useSaving(): [busy: boolean, start: (save: Save) => void] {
  const [busy, setBusy] = useState(false);
  const start = (save: Save): void => {
    if (busy) return;
    setBusy(true);
    attempt(() => save().finally(() => setBusy(false)));
  };
  return [busy, start];
}

interface SaveButtonProps {
  save: Save;
  label?: string;
}

export function SaveButton({ save, label = t('Save') }: SaveButtonProps): ReactElement {
  const [busy, start] = useSaving();
  return (
    <Button
      look="quiet"
      icon={Download}
      aria-busy={busy}
      className="aria-busy:animate-pulse"
      onClick={() => start(save)}
    >
      {label}
    </Button>
  );
}

export function SaveMenu({ formats }: { formats: Record<string, Save> }): ReactElement {
  const [busy, start] = useSaving();
  const [menu, setMenu] = useState<typeof import('./format-menu')>();
  const button = (
    <Button
      look="quiet"
      icon={Download}
      aria-haspopup="menu"
      aria-busy={busy}
      className="aria-busy:animate-pulse"
      onClick={() => attempt(async () => setMenu(await import('./format-menu')))}
    >
      {t('Save')} <ChevronDown size={14} aria-hidden />
    </Button>
  );
  return menu ? (
    <menu.FormatMenu formats={formats} onPick={start}>
      {button}
    </menu.FormatMenu>
  ) : (
    button
  );
}

/** For an output that has one form. */
export function CopyAndSave(shown: Shown): ReactElement {
  return (
    <>
      <CopyButton copy={() => copyOutput(shown)} />
      <SaveButton save={() => saveOutput(shown)} />
    </>
  );
}
