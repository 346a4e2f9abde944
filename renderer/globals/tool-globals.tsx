import { SlidersHorizontal } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import type { ToolGlobal } from '../../electron/common/contract/engine-calls';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { useLocked, useSettings } from '../settings/settings-store';
import { openDialog } from '../shell/dialogs';
import { Button } from '../ui/button';
import { tMarkup } from '../ui/markup-message';

/** The globals that a tool's next run will be given. */
export function ToolGlobals({ toolId, hash }: { toolId: string; hash: string }): ReactElement | null {
  const globals = useToolGlobals(toolId, hash);
  const locked = useLocked();
  if (globals.length === 0) return null;
  return (
    <div role="group" aria-label={t('Globals of this tool')} className="mb-4 border-t border-line pt-1.5">
      <div className="flex min-h-9 items-center justify-between gap-2">
        <p className="font-medium text-muted">{t('Globals')}</p>
        {!locked && (
          <Button look="quiet" icon={SlidersHorizontal} className="-mr-2" onClick={() => openDialog('globals')}>
            {tMarkup('Change<hidden> these values</hidden>')}
          </Button>
        )}
      </div>
      <dl className="grid gap-0.5">
        {globals.map((global) => (
          <div key={global.name} className="flex flex-wrap justify-between gap-x-4 wrap-anywhere">
            <dt dir="auto" className="text-muted">
              {global.title}
            </dt>
            <dd dir="auto" className={`line-clamp-2 font-medium ${global.missing ? 'text-warning' : ''}`}>
              {valueOf(global)}
            </dd>
          </div>
        ))}
      </dl>
      {locked && <p className="mt-2 text-xs text-muted">{t('Your supervisor can change these.')}</p>}
    </div>
  );
}

function valueOf({ text, isSet, missing }: ToolGlobal): string {
  if (missing) return t('not set');
  return (text ?? (isSet ? '••••••••' : '')) || t('not set');
}

function useToolGlobals(toolId: string, hash: string): ToolGlobal[] {
  const [globals, setGlobals] = useState<ToolGlobal[]>([]);
  const version = useSettings(({ globalsVersion }) => globalsVersion);
  useEffect(() => {
    let current = true;
    // Values that cannot be fetched are not shown, since the old ones may be wrong. The form tells of the fault.
    void host
      .call('tool.globals', { toolId })
      .catch(() => [])
      .then((reply) => current && setGlobals(reply));
    return () => void (current = false);
  }, [toolId, hash, version]);
  return globals;
}
