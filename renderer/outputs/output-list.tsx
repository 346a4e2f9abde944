import { memo, useMemo, useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import type { RunFile } from '../../electron/common/outputs';
import type { Run } from '../../electron/common/runs';
import { host } from '../host';
import { Boundary } from '../ui/boundary';
import { Button } from '../ui/button';
import type { News } from '../ui/toasts';
import { SaveButton } from './actions';
import { Pending } from './frame';
import { Gallery } from './images/gallery';
import { useLoaded } from '../ui/use-loaded';
import type { RowActionHandler, Shown, ViewProps } from './view';
import { viewFor } from './views';

interface OutputListProps {
  run: Run;
  onRowAction: RowActionHandler;
}

const outputsAtOnce = 48;

export function OutputList(props: OutputListProps): ReactElement | null {
  return props.run.outputs.length === 0 ? null : <Outputs key={props.run.id} {...props} />;
}

export function shownOf({ id, outputs }: Pick<Run, 'id' | 'outputs'>): Shown[] {
  return outputs.map((output, at) => ({ output, place: { runId: id, output: at } }));
}

function Outputs({ run: { id, outputs }, onRowAction }: OutputListProps): ReactElement {
  const all = useMemo(() => shownOf({ id, outputs }), [id, outputs]);
  const [limit, setLimit] = useState(outputsAtOnce);
  const savable = all.filter(({ output }) => !(output.kind === 'text' && output.tone));
  const alone = all.length === 1;

  async function saveAll(): Promise<News> {
    const files: RunFile[] = [];
    for (const { place } of savable) files.push(await host.call('output.export', place));
    return host.saveAll(files);
  }

  return (
    <div className={`flex min-w-0 flex-col gap-3 ${savable.length < 2 ? 'outputs-tall' : ''}`}>
      {savable.length > 1 && (
        <div className="-my-1.5 flex items-center justify-between text-muted">
          {t('{count, plural, one {# output} other {# outputs}}', { count: savable.length })}
          <SaveButton label={t('Save all')} save={saveAll} />
        </div>
      )}
      {withGalleries(all.slice(0, limit)).map(([first, ...others]) => (
        <Boundary key={first.place.output} part="output">
          {others.length > 0 ? (
            <Gallery images={[first, ...others] as Shown<'image'>[]} />
          ) : (
            <OneOutput {...first} alone={alone} onRowAction={onRowAction} />
          )}
        </Boundary>
      ))}
      {all.length > limit && (
        <Button onClick={() => setLimit(limit * 2)}>
          {t('Show more ({count, plural, one {# output} other {# outputs}} left)', { count: all.length - limit })}
        </Button>
      )}
    </div>
  );
}

/** Images next to each other share a group; every other output has its own. */
function withGalleries(all: Shown[]): [Shown, ...Shown[]][] {
  const groups: [Shown, ...Shown[]][] = [];
  for (const shown of all) {
    const last = groups.at(-1);
    if (shown.output.kind === 'image' && last?.[0].output.kind === 'image') last.push(shown);
    else groups.push([shown]);
  }
  return groups;
}

export const OneOutput = memo(function OneOutput(props: ViewProps): ReactElement {
  const { kind } = props.output;
  const found = useMemo(() => viewFor(kind), [kind]);
  const { value, error } = useLoaded(kind, () => found);
  const view = found instanceof Promise ? value : found;
  return view ? <view.View {...props} /> : <Pending error={error} />;
});
