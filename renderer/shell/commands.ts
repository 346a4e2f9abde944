import type { Command } from '../../electron/common/contract';
import { t } from '../../electron/common/messages';
import { selectTool, useCatalog } from '../catalog/catalog-store';
import { chooseFolder, openFolder } from '../folder/open-folder';
import { printShownRun } from '../runs/print-run';
import { attempt, toast } from '../ui/toasts';
import { openDialog } from './dialogs';

/** Does what the native menu, or a key that stands for one of its items, asks for. */
export function runCommand(command: Command): void {
  if (command.name === 'chooseFolder') return attempt(chooseFolder);
  if (command.name === 'openFolder') return attempt(() => openFolder(command.path));
  if (command.name === 'settings' || command.name === 'operator') return openDialog(command.name);
  if (!useCatalog.getState().catalog) return void toast(t('Choose a scripts folder first.'));
  if (command.name === 'openTool') return selectTool(command.toolId);
  if (command.name === 'print' || command.name === 'savePdf') return printShownRun(command.name);
  openDialog(command.name);
}
