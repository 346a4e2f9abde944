import { FilePlus2, FolderOpen, FolderSearch, FolderX, PackageOpen, SearchX, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { CatalogView } from '../../electron/common/catalog';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { useLocked } from '../settings/settings-store';
import { openDialog } from '../shell/dialogs';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { attempt } from '../ui/toasts';
import { useCatalog } from './catalog-store';
import { problemsOf } from './current-tool';
import { ProblemList } from './problem-list';

/** Says why there is no form to show, and what to do about it. */
export function NoTool({ catalog }: { catalog: CatalogView }): ReactElement {
  const wanted = useCatalog((state) => state.wanted);
  const locked = useLocked();
  const problems = problemsOf(catalog, wanted);

  if (catalog.state === 'unreachable') {
    const text = t('{folder} cannot be read. Check the drive or the network; the tools return by themselves.', {
      folder: catalog.folder.path,
    });
    return <EmptyState page icon={FolderX} title={t('The scripts folder is unreachable')} text={text} />;
  }
  if (problems.length > 0) {
    const text = locked
      ? t('Ask your supervisor.')
      : t('Its form returns, with what you typed, once the script loads again.');
    return (
      <EmptyState page icon={TriangleAlert} title={t('This tool cannot be loaded')} text={text}>
        {!locked && <ProblemList problems={problems} />}
      </EmptyState>
    );
  }
  if (catalog.state === 'scanning') return <EmptyState page icon={FolderSearch} title={t('Looking for tools…')} />;
  if (wanted?.linked) {
    return (
      <EmptyState
        page
        icon={SearchX}
        title={t('No such tool')}
        text={t('This folder has no tool “{tool}”.', { tool: wanted.id })}
      />
    );
  }
  const text = locked
    ? t('Ask your supervisor.')
    : catalog.pythonIsOff
      ? t('This folder has Python files. To use them, put "python": true in its toolcrib.json.')
      : t('Save a script that exports a function in {folder}.', { folder: catalog.folder.path });
  return (
    <EmptyState page icon={PackageOpen} title={t('No tools yet')} text={text}>
      {host.kind === 'desktop' && !locked && (
        <>
          <Button look="primary" icon={FilePlus2} onClick={() => openDialog('newScript')}>
            {t('New script')}
          </Button>
          <Button icon={FolderOpen} onClick={() => attempt(() => host.call('folder.show', {}))}>
            {t('Open scripts folder')}
          </Button>
        </>
      )}
    </EmptyState>
  );
}
