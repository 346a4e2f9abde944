import { Folder, FolderOpen, Sparkles, type LucideIcon } from 'lucide-react';
import { useId, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { useLocked } from '../settings/settings-store';
import { Banners } from '../shell/banners';
import { openDialog } from '../shell/dialogs';
import { Button } from '../ui/button';
import { Logo } from '../ui/logo';
import { Notice } from '../ui/notice';
import { attempt } from '../ui/toasts';
import { chooseFolder, openFolder, useDesktopState } from './open-folder';

export function Welcome(): ReactElement {
  const locked = useLocked();
  return (
    <main className="flex min-h-dvh flex-col">
      <Banners />
      <div className="m-auto grid w-full max-w-2xl grid-cols-1 justify-items-center p-6 text-center">
        <Logo size={56} />
        <h1 className="mt-5 text-2xl font-semibold tracking-tight">{t('Welcome to Toolcrib')}</h1>
        <p className="mt-2 mb-8 text-base text-muted">
          {t('Choose a tool, fill in its form and press Run. First, where are your tools?')}
        </p>
        {locked ? (
          <Notice
            tone="info"
            action={<Button onClick={() => openDialog('operator')}>{t('Leave operator mode')}</Button>}
          >
            {t('No scripts folder is open. Ask your supervisor.')}
          </Notice>
        ) : (
          <FolderChoices />
        )}
      </div>
    </main>
  );
}

function FolderChoices(): ReactElement {
  const recent = useDesktopState()?.recentFolders ?? [];
  return (
    <>
      <div className="grid w-full gap-3 sm:grid-cols-2">
        <Choice
          icon={Sparkles}
          title={t('Start with the examples')}
          text={t('Quotes, labels, reports and more. Each has a sample to try, so you need no files of your own.')}
          action={() => host.call('folder.openExamples', {})}
        />
        <Choice
          icon={FolderOpen}
          title={t('Choose a scripts folder')}
          text={t('The folder that holds your shop’s tools. If you do not know where it is, ask your supervisor.')}
          action={chooseFolder}
        />
      </div>
      {recent.length > 0 && <h2 className="mt-8 mb-1 text-xs font-medium text-muted">{t('Recent folders')}</h2>}
      {recent.map((path) => (
        <Button
          key={path}
          look="quiet"
          icon={Folder}
          className="max-w-full"
          onClick={() => attempt(() => openFolder(path))}
        >
          <span className="truncate">{path}</span>
        </Button>
      ))}
    </>
  );
}

interface ChoiceProps {
  icon: LucideIcon;
  title: string;
  text: string;
  action(): Promise<void>;
}

function Choice({ icon: Icon, title, text, action }: ChoiceProps): ReactElement {
  const textId = useId();
  return (
    <div className="card relative grid content-start gap-1 p-5 text-left hover:border-accent">
      <Icon size={22} aria-hidden className="mb-2 text-accent" />
      <button
        type="button"
        aria-describedby={textId}
        onClick={({ detail }) => detail < 2 && attempt(action)}
        className="cursor-pointer text-left text-base font-semibold outline-none after:absolute after:inset-0 after:rounded-xl after:outline-accent focus-visible:after:outline-2"
      >
        {title}
      </button>
      <p id={textId} className="text-muted">
        {text}
      </p>
    </div>
  );
}
