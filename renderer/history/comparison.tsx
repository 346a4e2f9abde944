import { Equal, EqualNot } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { t } from '../../electron/common/messages';
import type { Run, RunSummary } from '../../electron/common/runs';
import { host } from '../host';
import { changedParts } from '../outputs/diff/changed-parts';
import { DiffTable } from '../outputs/diff/diff-table';
import { Pending, Remark } from '../outputs/frame';
import { OneOutput, shownOf } from '../outputs/output-list';
import { onRowAction } from '../runs/run-result';
import { withoutSuccessTone } from '../runs/run-warnings';
import { isDoneWithWarnings, StatusIcon } from '../runs/status-icon';
import { moment } from '../runs/times';
import { Boundary } from '../ui/boundary';
import { Button } from '../ui/button';
import { Notice } from '../ui/notice';
import { useLoaded } from '../ui/use-loaded';
import { factsOf, pairOutputs, type Fact, type Pair } from './compared-facts';

const outputsAtOnce = 12;

/** Two runs of one tool side by side, the earlier on the left. */
export function Comparison({ of }: { of: Pair<RunSummary> }): ReactElement {
  const listed: Pair<RunSummary> = of[0].id < of[1].id ? of : [of[1], of[0]];
  const [earlier, later] = listed;
  const [limit, setLimit] = useState(outputsAtOnce);
  const { value, error } = useLoaded(`${earlier.id} ${later.id}`, () =>
    Promise.all([
      host.call('run.get', { runId: earlier.id }),
      host.call('run.get', { runId: later.id }),
      // Without the tool, its keys stand in for the titles of its fields.
      host.call('tool.open', { toolId: earlier.toolId, warm: false }).catch(() => undefined),
    ]),
  );
  if (!value) return <Pending error={error} />;
  const [one, other, tool] = value;
  const pairs = pairOutputs(one.outputs, other.outputs);

  return (
    <div
      role="region"
      aria-label={t('Comparison')}
      tabIndex={0}
      className="pane-body min-w-0 pt-0 [--output-height:18rem] *:shrink-0"
    >
      <div className="sticky top-0 z-10 grid grid-cols-2 gap-3 border-b border-line bg-surface py-2.5 font-semibold">
        {listed.map((run) => (
          <p key={run.id} className="flex items-center gap-2">
            <StatusIcon of={run} named />
            {run === earlier
              ? t('Earlier: {time}', { time: moment(run.startedAt) })
              : t('Later: {time}', { time: moment(run.startedAt) })}
          </p>
        ))}
      </div>
      {earlier.scriptHash !== later.scriptHash && (
        <Notice tone="warning">{t('The script changed between these runs.')}</Notice>
      )}
      {listed.every(isDoneWithWarnings) && earlier.warnings.join() === later.warnings.join() && (
        <Notice tone="warning">{earlier.warnings.join('\n')}</Notice>
      )}
      <Facts facts={factsOf(listed, tool?.manifest.form)} />
      {pairs.slice(0, limit).map((places) => (
        <Boundary key={places.join()} part="output">
          <OutputPair runs={[one, other]} places={places} />
        </Boundary>
      ))}
      {pairs.length > limit && (
        <Button onClick={() => setLimit(limit * 2)}>
          {t('Show more ({count, plural, one {# output} other {# outputs}} left)', { count: pairs.length - limit })}
        </Button>
      )}
    </div>
  );
}

/** What differs comes first; the rest is one small line, so that it cannot bury that. */
function Facts({ facts }: { facts: Fact[] }): ReactElement {
  const [different, same] = [facts.filter(({ differs }) => differs), facts.filter(({ differs }) => !differs)];
  return (
    <>
      {different.map(({ title, texts }, index) => (
        <Part key={index} title={title} same={false}>
          <div className="grid grid-cols-2 gap-3">
            {changedParts(...texts).map((parts, side) => (
              <p
                key={side}
                tabIndex={0}
                className="output-text max-h-40 overflow-y-auto rounded-md bg-sunken px-3 py-1.5"
              >
                {texts[side] === ''
                  ? '–'
                  : parts.map(({ text, changed }, at) =>
                      changed ? (
                        <mark key={at} className="rounded-xs bg-warning/25 font-semibold text-ink">
                          {text}
                        </mark>
                      ) : (
                        text
                      ),
                    )}
              </p>
            ))}
          </div>
        </Part>
      ))}
      {same.length > 0 && (
        <Part title={different.length > 0 ? t('Other inputs') : t('Input')} same>
          <dl className="flex flex-wrap gap-x-5 gap-y-0.5 text-xs">
            {same.map(({ title, texts: [text] }, index) => (
              <div key={index} className="flex max-w-full gap-1.5">
                <dt className="shrink-0 text-muted">{title}</dt>
                <dd dir="auto" className="max-w-80 truncate">
                  {text.slice(0, 200)}
                </dd>
              </div>
            ))}
          </dl>
          {same.some(({ isPath }) => isPath) && (
            <p className="text-xs text-muted">{t('Input files are compared by name. Their content may differ.')}</p>
          )}
        </Part>
      )}
    </>
  );
}

function OutputPair({ runs, places }: { runs: Pair<Run>; places: Pair<number | undefined> }): ReactElement {
  const sides = runs.map((run, side) => shownOf(withoutSuccessTone(run))[places[side] ?? -1]);
  const [one, other] = sides;
  const { value, error } = useLoaded('comparison', () =>
    one && other
      ? host.call('output.compare', { ...one.place, other: other.place })
      : { same: false, lines: undefined },
  );
  const output = (one ?? other)?.output;
  const lines = value?.lines;
  const [opened, setOpened] = useState(false);
  const showsBoth = opened || error !== undefined || (value !== undefined && !value.same && !lines);

  return (
    <Part
      title={output?.title ?? (output && 'file' in output ? output.name : t('Result'))}
      same={value?.same}
      action={
        (value?.same || lines) && (
          <Button look="quiet" aria-expanded={opened} onClick={() => setOpened(!opened)}>
            {opened ? t('Hide the results') : t('Show both results')}
          </Button>
        )
      }
    >
      {!value && <Pending error={error} />}
      {lines && (
        <div tabIndex={0} className="output-box rounded-lg border border-line">
          <DiffTable sides={[t('Earlier'), t('Later')]} rows={lines.rows} />
          {lines.more && <Remark>{t('There are more differences than these.')}</Remark>}
        </div>
      )}
      {showsBoth && (
        <div className="grid grid-cols-2 items-start gap-3">
          {sides.map((shown, side) =>
            shown ? (
              <OneOutput key={side} {...shown} alone={false} onRowAction={onRowAction} />
            ) : (
              <Remark key={side}>{t('This run has no such output.')}</Remark>
            ),
          )}
        </div>
      )}
    </Part>
  );
}

interface PartProps {
  title: string;
  /** Absent while it is not known. */
  same: boolean | undefined;
  action?: ReactNode;
  children: ReactNode;
}

function Part({ title, same, action, children }: PartProps): ReactElement {
  const Icon = same ? Equal : EqualNot;
  return (
    <div role="group" aria-label={title} className="grid grid-cols-1 gap-1">
      <div className="flex flex-wrap items-center gap-x-2">
        <bdi className="min-w-0 font-medium wrap-anywhere">{title}</bdi>
        {same !== undefined && (
          <span
            className={`mr-auto flex items-center gap-1 rounded-full px-2 py-0.5 text-xs font-medium ${same ? 'bg-sunken text-muted' : 'bg-warning-soft text-warning'}`}
          >
            <Icon size={12} aria-hidden />
            {same ? t('Same') : t('Different')}
          </span>
        )}
        {action}
      </div>
      {children}
    </div>
  );
}
