import { useId, useState, type ReactElement } from 'react';
import { settingRanges, type Settings } from '../../electron/common/settings';
import { host } from '../host';
import { closeDialog } from '../shell/dialogs';
import { CancelOrSubmit, Dialog } from '../ui/dialog';
import { Notice } from '../ui/notice';
import { Select } from '../ui/select';
import { TextBox } from '../ui/text-box';
import { toast } from '../ui/toasts';
import { useSubmit } from '../ui/use-submit';
import { useSettings } from './settings-store';

type NumberSetting = keyof typeof settingRanges;

const numbers: { key: NumberSetting; label: string; hint: string }[] = [
  { key: 'parallelRuns', label: 'Runs at once', hint: 'Further runs wait their turn.' },
  { key: 'runMegabytes', label: 'Memory for a run (MB)', hint: 'A run that needs more is ended.' },
  { key: 'historyDays', label: 'Keep history for (days)', hint: 'Older runs are deleted.' },
  { key: 'historyMegabytes', label: 'Size of history (MB)', hint: 'Past it, the oldest runs are deleted.' },
];

function problemWith(key: NumberSetting, text: string | undefined): string | undefined {
  const { min, max } = settingRanges[key];
  const fits = text === undefined || (/^\s*\d+\s*$/.test(text) && Number(text) >= min && Number(text) <= max);
  return fits ? undefined : `Enter a whole number from ${min} to ${max}.`;
}

export function SettingsDialog(): ReactElement {
  const settings = useSettings((state) => state.settings);
  const [texts, setTexts] = useState<Partial<Record<NumberSetting, string>>>({});
  const [polling, setPolling] = useState(settings.polling);
  const pollingId = useId();

  const { onSubmit, error } = useSubmit(async () => {
    const wrong = numbers.find(({ key }) => problemWith(key, texts[key]));
    if (wrong) return document.getElementsByName(wrong.key)[0]?.focus();
    const changed = Object.fromEntries(Object.entries(texts).map(([key, text]) => [key, Number(text)]));
    await host.call('settings.change', { ...changed, polling });
    closeDialog();
    toast('Settings saved.');
  });

  return (
    <Dialog title="Settings" description="For every scripts folder on this computer." onClose={closeDialog}>
      <form onSubmit={onSubmit}>
        <div className="grid gap-4 sm:grid-cols-2">
          {numbers.map(({ key, label, hint }) => (
            <TextBox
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
            Poll for changed scripts
          </label>
          <Select
            id={pollingId}
            value={polling}
            onChange={({ target }) => setPolling(target.value as Settings['polling'])}
          >
            <option value="auto">On network shares</option>
            <option value="always">Always</option>
            <option value="never">Never</option>
          </Select>
          <p className="text-xs text-muted">Choose Always if a saved script does not show up by itself.</p>
        </div>
        {error && <Notice tone="error">{error}</Notice>}
        <CancelOrSubmit action="Save" onCancel={closeDialog} />
      </form>
    </Dialog>
  );
}
