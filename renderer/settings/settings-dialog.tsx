import { useId, useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { settingRanges, type Settings } from '../../electron/common/settings';
import { host } from '../host';
import { PrinterSettings } from '../labels/printer-settings';
import { closeDialog } from '../shell/dialogs';
import { CancelOrSubmit, Dialog } from '../ui/dialog';
import { Notice } from '../ui/notice';
import { Select } from '../ui/select';
import { LabelledInput } from '../ui/labelled-input';
import { toast } from '../ui/toasts';
import { useSubmit } from '../ui/use-submit';
import { useSettings } from './settings-store';

type NumberSetting = keyof typeof settingRanges;

const numberSettings = (): { key: NumberSetting; label: string; hint: string }[] => [
  { key: 'parallelRuns', label: t('Runs at once'), hint: t('Further runs wait their turn.') },
  { key: 'runMegabytes', label: t('Memory for a run (MB)'), hint: t('A run that needs more is ended.') },
  { key: 'historyDays', label: t('Keep history for (days)'), hint: t('Older runs are deleted.') },
  { key: 'historyMegabytes', label: t('Size of history (MB)'), hint: t('Past it, the oldest runs are deleted.') },
];

function problemWith(key: NumberSetting, text: string | undefined): string | undefined {
  const { min, max } = settingRanges[key];
  const fits = text === undefined || (/^\s*\d+\s*$/.test(text) && Number(text) >= min && Number(text) <= max);
  return fits ? undefined : t('Enter a whole number from {min} to {max}.', { min, max });
}

export function SettingsDialog(): ReactElement {
  const settings = useSettings((state) => state.settings);
  const [texts, setTexts] = useState<Partial<Record<NumberSetting, string>>>({});
  const [polling, setPolling] = useState(settings.polling);
  const pollingId = useId();

  const { onSubmit, error } = useSubmit(async () => {
    const wrong = numberSettings().find(({ key }) => problemWith(key, texts[key]));
    if (wrong) return document.getElementsByName(wrong.key)[0]?.focus();
    const changed = Object.fromEntries(Object.entries(texts).map(([key, text]) => [key, Number(text)]));
    await host.call('settings.change', { ...changed, polling });
    closeDialog();
    toast(t('Settings saved.'));
  });

  return (
    <Dialog title={t('Settings')} description={t('For every scripts folder on this computer.')} onClose={closeDialog}>
      <form onSubmit={onSubmit}>
        <div className="grid gap-4 sm:grid-cols-2">
          {numberSettings().map(({ key, label, hint }) => (
            <LabelledInput
              key={key}
              name={key}
              label={label}
              hint={hint}
              inputMode="numeric"
              value={texts[key] ?? settings[key]}
              error={problemWith(key, texts[key])}
              onChange={({ target }) => setTexts({ ...texts, [key]: target.value })}
            />
          ))}
        </div>
        <div className="my-4 grid gap-1">
          <label htmlFor={pollingId} className="font-medium">
            {t('Poll for changed scripts')}
          </label>
          <Select
            id={pollingId}
            value={polling}
            onChange={({ target }) => setPolling(target.value as Settings['polling'])}
          >
            <option value="auto">{t('On network shares')}</option>
            <option value="always">{t('Always')}</option>
            <option value="never">{t('Never')}</option>
          </Select>
          <p className="text-xs text-muted">{t('Choose Always if a saved script does not show up by itself.')}</p>
        </div>
        <PrinterSettings />
        {error && <Notice tone="error">{error}</Notice>}
        <CancelOrSubmit action={t('Save')} onCancel={closeDialog} />
      </form>
    </Dialog>
  );
}
