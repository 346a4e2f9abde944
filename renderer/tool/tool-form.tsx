import { Play, RotateCcw } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import type { Typed } from '../../electron/common/fields';
import { initialTyped, someLeaf } from '../../electron/common/form-values';
import { t } from '../../electron/common/messages';
import { AutomateButton } from '../automations/entry-points';
import { Form } from '../form/form';
import { ToolGlobals } from '../globals/tool-globals';
import { PresetsButton } from '../presets/preset-bar';
import { toolRuns } from '../runs/run-store';
import { submitForm, useAlreadyRunning } from '../runs/submit-form';
import { useLocked, useSettings } from '../settings/settings-store';
import { useConnection } from '../shell/connection';
import { Button } from '../ui/button';
import { tMarkup } from '../ui/markup-message';
import { Notice } from '../ui/notice';
import { FillBar } from './fill-bar';
import { useLiveRuns } from './live-runs';
import { changeTool, editForm, fillForm, openTools } from './tool-store';

export function ToolForm({ toolId }: { toolId: string }): ReactElement | null {
  const tool = openTools.useOne(toolId);
  const locked = useLocked();
  const owner = useMemo(() => ({ toolId }), [toolId]);
  // A run may have changed what a choice offers. Any other form need not be drawn again for a result.
  const loadsChoices = tool && someLeaf(tool.manifest.form, (leaf) => leaf.kind === 'choice' && leaf.loaded === true);
  const resultId = toolRuns.useAll((runs) => (loadsChoices ? runs.get(toolId)?.result?.id : undefined));
  const globalsVersion = useSettings((state) => state.globalsVersion);
  useLiveRuns(
    toolId,
    useConnection(({ state }) => state === 'connected'),
  );
  if (!tool) return null;

  const { manifest, typed, issues, note, fills, batch } = tool;
  const hasFields = manifest.form.kind !== 'group' || manifest.form.fields.length > 0;
  return (
    <>
      {!locked && manifest.warnings.length > 0 && (
        <Notice tone="warning">
          <span className="text-xs">{manifest.warnings.join('\n')}</span>
        </Notice>
      )}
      <FillBar tool={tool} />
      {note && (
        <Notice tone="warning" onDismiss={() => changeTool(toolId, { note: undefined })}>
          {note}
        </Notice>
      )}
      <Form
        key={fills}
        field={manifest.form}
        owner={owner}
        typed={typed}
        issues={issues}
        refreshKey={`${manifest.hash} ${resultId} ${globalsVersion}`}
        autoFocus
        runsOnScan={manifest.clearAfterRun}
        batch={batch}
        onChange={(next) => editForm(toolId, next)}
        onSubmit={(next) => submitForm(toolId, next)}
        onBatch={(path, files) => changeTool(toolId, { batch: files.length > 0 ? { path, files } : undefined })}
      >
        <div className="sticky bottom-0 z-10 -mx-5 flex flex-wrap items-center gap-y-1 rounded-b-xl bg-surface px-5 py-3 before:pointer-events-none before:absolute before:inset-x-0 before:bottom-full before:h-3 before:bg-linear-to-t before:from-surface">
          <RunButton toolId={toolId} typed={typed} autoFocus={!hasFields} />
          {hasFields && (
            <>
              <PresetsButton />
              <Button
                look="quiet"
                icon={RotateCcw}
                onClick={() => fillForm(toolId, { typed: initialTyped(manifest.form) })}
              >
                {tMarkup('Reset<hidden> the form</hidden>')}
              </Button>
            </>
          )}
        </div>
      </Form>
      <AutomateButton />
      <ToolGlobals toolId={toolId} hash={manifest.hash} />
    </>
  );
}

function RunButton({ toolId, typed, autoFocus }: { toolId: string; typed: Typed; autoFocus: boolean }): ReactElement {
  const running = useAlreadyRunning(toolId, typed);
  return (
    <Button
      type="submit"
      look="primary"
      icon={Play}
      autoFocus={autoFocus}
      // Not `disabled`, which would drop the focus; and the delay keeps a quick run from making it blink.
      aria-disabled={running}
      className="mr-1.5 min-h-10 grow transition-opacity aria-disabled:cursor-default aria-disabled:opacity-50 aria-disabled:delay-200"
      // A quick tool has finished before the second click of a double click.
      onClick={(event) => event.detail > 1 && event.preventDefault()}
    >
      {t('Run')}
    </Button>
  );
}
