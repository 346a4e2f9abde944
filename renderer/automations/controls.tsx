import { FolderOpen } from 'lucide-react';
import { useId, type ReactElement, type ReactNode } from 'react';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { Button } from '../ui/button';
import { LabelledInput } from '../ui/labelled-input';
import { Select } from '../ui/select';
import { attempt } from '../ui/toasts';

interface Control<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
}

export function Tick({ label, value, onChange }: Control<boolean>): ReactElement {
  return (
    <label className="flex min-h-9 items-center gap-2 wrap-anywhere">
      <input type="checkbox" className="shrink-0" checked={value} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

export function Choice<Value extends string>({
  label,
  value,
  options,
  onChange,
}: Control<Value> & { options: [Value, string][] }): ReactElement {
  const id = useId();
  return (
    <div className="grid min-w-0 grid-cols-1 content-start gap-1">
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      <Select id={id} value={value} onChange={({ target }) => onChange(target.value as Value)}>
        {options.map(([option, words]) => (
          <option key={option} value={option}>
            {words}
          </option>
        ))}
      </Select>
    </div>
  );
}

export function FolderBox({
  label,
  hint,
  value,
  memory,
  onChange,
}: Control<string> & { hint?: string; memory: string }): ReactElement {
  async function browse(): Promise<void> {
    const [path] = await host.call('paths.pick', { mode: 'folder', multiple: false, accept: [], title: label, memory });
    if (path !== undefined) onChange(path);
  }
  return (
    <div className="grid gap-1">
      <div className="grid grid-cols-[1fr_auto] items-end gap-2 [&_p]:hidden">
        <LabelledInput label={label} hint={hint} value={value} onChange={({ target }) => onChange(target.value)} />
        <Button icon={FolderOpen} aria-label={t('Browse: {field}', { field: label })} onClick={() => attempt(browse)}>
          {t('Browse')}
        </Button>
      </div>
      {hint && <p className="text-xs text-muted">{hint}</p>}
    </div>
  );
}

export function Section({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <fieldset className="grid min-w-0 content-start gap-3">
      <legend className="mb-2 text-xs font-semibold tracking-wide text-muted uppercase">{title}</legend>
      {children}
    </fieldset>
  );
}
