import { useState, type ReactElement } from 'react';
import { selectTool, useCatalog } from '../catalog/catalog-store';
import { firstOfScript } from '../catalog/current-tool';
import { host } from '../host';
import { closeDialog } from '../shell/dialogs';
import { CancelOrSubmit, Dialog } from '../ui/dialog';
import { TextBox } from '../ui/text-box';
import { attempt, toast } from '../ui/toasts';
import { useSubmit } from '../ui/use-submit';

export function NewScriptDialog(): ReactElement {
  const [name, setName] = useState('');
  const { onSubmit, error } = useSubmit(async () => {
    if (name.trim() === '') throw new Error('Give the script a name.');
    const script = await host.call('folder.newScript', { name: name.trim() });
    closeDialog();
    toast(`Created ${script}. Edit and save it, and its form follows.`, 'info', () =>
      attempt(() => host.call('folder.show', {})),
    );
    openWhenListed(script);
  });
  return (
    <Dialog
      title="New script"
      description="A small working tool to start from. No file is overwritten."
      onClose={closeDialog}
    >
      <form onSubmit={onSubmit}>
        <TextBox
          label="Name"
          placeholder="Sheet usage"
          value={name}
          error={error}
          onChange={({ target }) => setName(target.value)}
        />
        <CancelOrSubmit action="Create" onCancel={closeDialog} />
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
