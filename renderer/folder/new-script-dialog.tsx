import { useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { selectTool, useCatalog } from '../catalog/catalog-store';
import { firstOfScript } from '../catalog/current-tool';
import { host } from '../host';
import { closeDialog } from '../shell/dialogs';
import { CancelOrSubmit, Dialog } from '../ui/dialog';
import { LabelledInput } from '../ui/labelled-input';
import { attempt, toast } from '../ui/toasts';
import { useSubmit } from '../ui/use-submit';

export function NewScriptDialog(): ReactElement {
  const [name, setName] = useState('');
  const { onSubmit, error } = useSubmit(async () => {
    if (name.trim() === '') throw new Error(t('Give the script a name.'));
    const script = await host.call('folder.newScript', { name: name.trim() });
    closeDialog();
    toast(t('Created {script}. Edit and save it, and its form follows.', { script }), 'info', () =>
      attempt(() => host.call('folder.show', {})),
    );
    openWhenListed(script);
  });
  return (
    <Dialog
      title={t('New script')}
      description={t('A small working tool to start from. No file is overwritten.')}
      onClose={closeDialog}
    >
      <form onSubmit={onSubmit}>
        <LabelledInput
          label={t('Name')}
          placeholder={t('Sheet usage')}
          value={name}
          error={error}
          onChange={({ target }) => setName(target.value)}
        />
        <CancelOrSubmit action={t('Create')} onCancel={closeDialog} />
      </form>
    </Dialog>
  );
}

function openWhenListed(script: string): void {
  const look = (): void => {
    const tool = firstOfScript(useCatalog.getState().catalog?.tools ?? [], script);
    if (!tool) return;
    unsubscribe();
    selectTool(tool.id);
  };
  const unsubscribe = useCatalog.subscribe(look);
  look();
}
