import { useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { useCatalog } from '../catalog/catalog-store';
import { closeDialog, openDialog } from '../shell/dialogs';
import { openTools } from '../tool/tool-store';
import { Dialog } from '../ui/dialog';
import { useAutomations } from './automation-store';
import { Choice } from './controls';
import { SetupForm } from './setup-form';

/** Makes an automation of the form that is open. */
export function AutomateDialog(): ReactElement | null {
  const tool = openTools.useOne(useCatalog((state) => state.tool?.id) ?? '');
  // Read once, so that the one that is being saved does not turn up as a choice.
  const [earlier] = useState(() => useAutomations.getState().filter(({ toolId }) => toolId === tool?.manifest.id));
  const [replacedId, setReplacedId] = useState(earlier.find(({ obstacle }) => obstacle?.kind === 'tool')?.id ?? '');
  if (!tool) return null;
  return (
    <Dialog
      wide
      atTop
      title={t('Automate "{tool}"', { tool: tool.manifest.title })}
      description={t('It runs by itself with what is in the form now, for as long as Toolcrib is running.')}
      onClose={closeDialog}
    >
      {earlier.length > 0 && (
        <div className="mb-5 md:w-1/2 md:pr-4">
          <Choice
            label={t('Save as')}
            value={replacedId}
            options={[
              ['', t('A new automation')],
              ...earlier.map(({ id, name }): [string, string] => [id, t('Replace "{name}"', { name })]),
            ]}
            onChange={setReplacedId}
          />
        </div>
      )}
      <SetupForm
        key={replacedId}
        tool={tool.manifest}
        typed={tool.typed}
        replaces={earlier.find(({ id }) => id === replacedId)}
        onSaved={() => openDialog('automations')}
        onCancel={closeDialog}
      />
    </Dialog>
  );
}
