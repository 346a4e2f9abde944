import { CircleHelp } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import type { ToolSummary } from '../../electron/common/catalog';
import { messageOf } from '../../electron/common/errors';
import { t } from '../../electron/common/messages';
import { stayOnTool, useCatalog } from '../catalog/catalog-store';
import { Markdown } from '../outputs';
import { OutputPane } from '../runs/output-pane';
import { useConnection } from '../shell/connection';
import { Boundary } from '../ui/boundary';
import { Button } from '../ui/button';
import { Notice } from '../ui/notice';
import { reveal } from '../ui/reveal';
import { ToolForm } from './tool-form';
import { loadTool, openTools } from './tool-store';

/** In milliseconds. A form that is already known is drawn first, because starting its worker takes a whole core. */
const drawingTime = 100;

export function ToolPage({ tool: { id, title, description, hash } }: { tool: ToolSummary }): ReactElement {
  const manifest = openTools.useAll((tools) => tools.get(id)?.manifest);
  const error = useLoadedTool(id, hash);
  const [helpOpen, setHelpOpen] = useState(false);
  const help = manifest?.help;

  const scanning = useCatalog(({ catalog }) => catalog?.state === 'scanning');
  const script = manifest?.script;
  useEffect(() => {
    if (script !== undefined && !scanning) stayOnTool(id, script);
  }, [id, script, scanning]);

  return (
    <div className="relative flex min-h-0 flex-1 gap-3 p-3 max-lg:flex-col md:max-lg:overflow-y-auto">
      <div
        id="tool-form"
        className={`card relative flex shrink-0 flex-col max-lg:[&_fieldset_*]:scroll-mb-24 lg:scroll-pb-24 lg:overflow-y-auto lg:w-[clamp(min(21rem,50%),var(--share),34rem)] [--share:38%] large:[--share:42%] ${help && helpOpen ? 'xl:[--share:31%]' : ''}`}
      >
        <div className="px-5 pt-4 pb-4">
          <div className="flex items-start gap-2">
            <h1 dir="auto" className="min-w-0 flex-1 py-1 text-lg font-semibold tracking-tight wrap-anywhere">
              {title}
            </h1>
            {help && (
              <Button
                look="quiet"
                icon={CircleHelp}
                className="-mr-2"
                aria-expanded={helpOpen}
                onClick={() => setHelpOpen(!helpOpen)}
              >
                {t('Help')}
              </Button>
            )}
          </div>
          {description && (
            <p dir="auto" className="whitespace-pre-line text-muted wrap-anywhere">
              {description}
            </p>
          )}
        </div>
        <div className="flex flex-col gap-3 px-5">
          {error && <Notice tone="error">{error}</Notice>}
          <Boundary part="form" resetKey={manifest}>
            <ToolForm toolId={id} />
          </Boundary>
        </div>
      </div>
      <div className="flex min-w-0 flex-1 gap-3 max-xl:flex-col max-lg:contents">
        {help && helpOpen && <HelpPanel help={help} />}
        <OutputPane toolId={id} />
      </div>
    </div>
  );
}

function HelpPanel({ help }: { help: string }): ReactElement {
  return (
    // It scrolls, so the keyboard must be able to reach it.
    <section
      aria-label={t('Help')}
      tabIndex={0}
      ref={reveal}
      className="card relative min-w-0 shrink-0 p-5 lg:overflow-y-auto lg:max-xl:max-h-1/2 xl:w-[min(42%,28rem)]"
    >
      <p className="mb-2 text-xs font-semibold tracking-wide text-muted uppercase">{t('Help')}</p>
      <Boundary part="help" resetKey={help}>
        <Markdown text={help} />
      </Boundary>
    </section>
  );
}

/** Loads the tool when it is shown, when its script changes and when a lost connection is back. Gives the error. */
function useLoadedTool(toolId: string, hash: string): string | undefined {
  const [error, setError] = useState<string>();
  const connected = useConnection(({ state }) => state === 'connected');
  const reachable = useCatalog(({ catalog }) => catalog?.state !== 'unreachable');
  useEffect(() => {
    if (!connected) return;
    const load = (): void =>
      void loadTool(toolId).then(
        () => setError(undefined),
        (thrown: unknown) => setError(messageOf(thrown)),
      );
    if (openTools.get(toolId)?.manifest.hash !== hash) return load();
    const timer = setTimeout(load, drawingTime);
    return () => clearTimeout(timer);
  }, [toolId, hash, connected, reachable]);
  return error;
}
