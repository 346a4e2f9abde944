import { Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Preset } from '../../electron/common/catalog';
import { hasSecret } from '../../electron/common/form-values';
import { t } from '../../electron/common/messages';
import { useCatalog } from '../catalog/catalog-store';
import { host } from '../host';
import { useLocked } from '../settings/settings-store';
import { closeDialog } from '../shell/dialogs';
import { changeTool, openTools } from '../tool/tool-store';
import { Button } from '../ui/button';
import { confirm } from '../ui/confirm';
import { Dialog } from '../ui/dialog';
import { LabelledInput } from '../ui/labelled-input';
import { tMarkup } from '../ui/markup-message';
import { attempt, toast } from '../ui/toasts';
import { useSubmit } from '../ui/use-submit';
import { pickPreset } from './preset-bar';

export function PresetsDialog(): ReactElement | null {
  const [toolId] = useState(useCatalog.getState().tool?.id ?? '');
  const tool = openTools.useOne(toolId);
  const locked = useLocked();
  if (!tool) return null;

  const save = async (name: string): Promise<void> => {
    const taken = tool.presets.some((preset) => !preset.shipped && preset.name === name);
    if (taken && !(await confirm({ title: t('Replace the preset “{name}”?', { name }), action: t('Replace') }))) return;
    changeTool(toolId, { presets: await host.call('presets.save', { toolId, name, typed: tool.typed }) });
    closeDialog();
    toast(t('Saved the preset “{name}”.', { name }));
  };
  const description = hasSecret(tool.manifest.form)
    ? t('Keep the form as it is filled in now, to use again. Secrets are never saved.')
    : t('Keep the form as it is filled in now, to use again.');
  return (
    <Dialog
      title={t('Presets')}
      description={locked ? t('Presets cannot be changed in operator mode. Ask your supervisor.') : description}
      onClose={closeDialog}
    >
      {!locked && <NameForm label={t('Name')} action={t('Save')} initial="" onName={save} />}
      <ul className="mt-3 divide-y divide-line border-t border-line empty:hidden">
        {tool.presets.map((preset) => (
          <PresetRow key={`${preset.shipped} ${preset.name}`} toolId={toolId} preset={preset} />
        ))}
      </ul>
    </Dialog>
  );
}

function PresetRow({ toolId, preset }: { toolId: string; preset: Preset }): ReactElement {
  const { name, shipped } = preset;
  const [renaming, setRenaming] = useState(false);
  const locked = useLocked();
  const rename = async (newName: string): Promise<void> => {
    if (newName !== name) changeTool(toolId, { presets: await host.call('presets.rename', { toolId, name, newName }) });
    setRenaming(false);
  };
  const remove = async (): Promise<void> => {
    if (!(await confirm({ title: t('Delete the preset “{name}”?', { name }), action: t('Delete'), danger: true })))
      return;
    changeTool(toolId, { presets: await host.call('presets.delete', { toolId, name }) });
  };
  const pick = (): void => {
    closeDialog();
    pickPreset(toolId, preset);
  };

  if (renaming && !locked) {
    return (
      <li className="py-2">
        <NameForm label={t('New name')} action={t('Rename')} initial={name} onName={rename} />
      </li>
    );
  }
  return (
    <li className="flex items-center gap-1 py-1">
      <button
        type="button"
        className="min-h-9 min-w-0 flex-1 cursor-pointer wrap-anywhere rounded-md px-2 text-left font-medium hover:bg-sunken"
        onClick={pick}
      >
        {name}
      </button>
      {shipped ? (
        <span className="px-2 text-xs text-muted">{t('Comes with the tool')}</span>
      ) : (
        !locked && (
          <>
            <Button look="quiet" icon={Pencil} onClick={() => setRenaming(true)}>
              {tMarkup('Rename<hidden> {name}</hidden>', { name })}
            </Button>
            <Button look="quiet" icon={Trash2} onClick={() => attempt(remove)}>
              {tMarkup('Delete<hidden> {name}</hidden>', { name })}
            </Button>
          </>
        )
      )}
    </li>
  );
}

interface NameFormProps {
  label: string;
  action: string;
  initial: string;
  onName(name: string): Promise<void>;
}

function NameForm({ label, action, initial, onName }: NameFormProps): ReactElement {
  const [name, setName] = useState(initial);
  const { onSubmit, error } = useSubmit(async () => {
    if (name.trim() === '') throw new Error(t('Give the preset a name.'));
    await onName(name.trim());
  });
  return (
    <form onSubmit={onSubmit} className="grid grid-cols-[1fr_auto] items-start gap-2">
      <LabelledInput
        label={label}
        autoFocus
        maxLength={200}
        value={name}
        error={error}
        onChange={({ target }) => setName(target.value)}
      />
      <Button look="primary" type="submit" className="mt-6">
        {action}
      </Button>
    </form>
  );
}
