import { ExternalLink, File, FileSpreadsheet, FileText, FolderOpen } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { inBytes } from '../../../electron/common/output-limits';
import type { RunFile } from '../../../electron/common/outputs';
import { host } from '../../host';
import { SendButton } from '../../sending/send-button';
import { Button } from '../../ui/button';
import { confirm } from '../../ui/confirm';
import { attempt } from '../../ui/toasts';
import { CopyButton, copyOutput, SaveButton } from '../actions';
import { dragsOut, fileOffer } from '../offers';
import type { Shown } from '../view';

export function View({ output, place }: Shown<'file'>): ReactElement {
  const { title, name, size, isText } = output;
  const file = { runId: place.runId, file: output.file, name };
  const Icon = /\.(csv|tsv|xlsx?|ods)$/i.test(name)
    ? FileSpreadsheet
    : isText || /\.pdf$/i.test(name)
      ? FileText
      : File;

  return (
    <div
      role="group"
      aria-label={title ?? name}
      className="flex flex-wrap items-center gap-x-3 rounded-lg border border-line bg-surface py-2 pr-1 pl-3"
    >
      <div {...dragsOut({ output, place })} className="flex min-w-0 flex-1 basis-40 cursor-grab items-center gap-3">
        <span className="grid size-9 shrink-0 place-items-center rounded-md bg-accent-soft text-accent">
          <Icon size={18} aria-hidden />
        </span>
        <div className="min-w-0 flex-1 wrap-anywhere">
          <div className="font-semibold">
            <bdi>{name}</bdi>
          </div>
          <div className="text-xs text-muted">{title ? `${title} · ${inBytes(size)}` : inBytes(size)}</div>
        </div>
      </div>
      <div className="ml-auto flex flex-wrap items-center justify-end">
        {host.kind === 'desktop' && (
          <>
            <Button look="quiet" icon={FolderOpen} onClick={() => attempt(() => host.call('file.show', file))}>
              {t('Show in folder')}
            </Button>
            <Button look="quiet" icon={ExternalLink} onClick={() => attempt(() => open(file))}>
              {t('Open')}
            </Button>
          </>
        )}
        {isText && <CopyButton copy={() => copyOutput({ output, place })} />}
        <SaveButton save={() => host.save(file)} />
        <SendButton offers={[fileOffer({ output, place })]} />
      </div>
    </div>
  );
}

async function open(file: RunFile): Promise<void> {
  if ((await host.call('file.open', { ...file, confirmed: false })) === 'opened') return;
  const confirmed = await confirm({
    title: t('"{name}" may be a program', { name: file.name }),
    description: t(
      'Opening it can run it, with all your rights on this computer. Go on only if you expected a program.',
    ),
    action: t('Open anyway'),
    danger: true,
  });
  if (confirmed) await host.call('file.open', { ...file, confirmed });
}

export async function print({ output }: Shown<'file'>): Promise<ReactElement> {
  return <p>{t('File: {name} ({size})', { name: output.name, size: inBytes(output.size) })}</p>;
}
