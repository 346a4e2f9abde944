import { useMemo, useState, type ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { layOutLines, linesPerPage, type Line } from '../../../electron/common/lines';
import type { Content } from '../../../electron/common/outputs';
import { withoutColours } from '../../../electron/common/terminal-codes';
import { host } from '../../host';
import { useScale, useSize } from '../../ui/size';
import { Pending } from '../frame';
import type { Shown } from '../view';
import { unfolded, type Folds } from './folds';
import { JsonLine } from './json-line';
import { usePages } from './use-pages';
import { positionsIn, VirtualRows, type Range } from './virtual-rows';

interface LinesProps {
  place: Shown['place'];
  content: Content;
  json: boolean;
}

const noFolds: Folds = new Map();

export function linesOf(text: string, json: boolean): Line[] {
  const decoder = new TextDecoder();
  return layOutLines(new TextEncoder().encode(text), { json, decode: (bytes) => decoder.decode(bytes) });
}

/** Text or JSON of any length. */
export function Lines({ place, content, json }: LinesProps): ReactElement {
  const text = 'text' in content ? content.text : undefined;
  const held = useMemo(() => (text === undefined ? undefined : linesOf(text, json)), [text, json]);
  const [range, setRange] = useState<Range>([0, 1]);
  const scale = useScale();
  // A line is too small a target for gloves.
  const canFold = useSize() === 'normal';
  const [chosenFolds, setFolds] = useState(noFolds);
  const folds = canFold ? chosenFolds : noFolds;
  const { lineAt } = useMemo(() => unfolded(0, folds), [folds]);
  const pages = usePages({
    key: 'lines',
    pageSize: linesPerPage,
    positions: held ? [] : positionsIn(range).map(lineAt),
    async load(page) {
      const { lines, total } = await host.call('output.lines', { ...place, json, page });
      return { items: lines, total };
    },
  });
  const total = held?.length ?? pages.total;
  if (total === undefined || pages.error) return <Pending error={pages.error} />;

  function toggle(number: number, end: number): void {
    const next = new Map(folds);
    if (!next.delete(number)) next.set(number, end);
    setFolds(next);
  }

  return (
    <VirtualRows
      role="group"
      aria-label={t('Lines')}
      className="py-2"
      count={unfolded(total, folds).count}
      rowHeight={20 * scale}
      onRange={setRange}
    >
      {(position) => {
        const number = lineAt(position);
        const line = held ? held[number] : pages.at(number);
        return json && line ? (
          <JsonLine
            key={number}
            line={line}
            folded={folds.has(number)}
            onFold={canFold ? (end) => toggle(number, end) : undefined}
          />
        ) : (
          <div key={number} className="output-line px-3" dir="auto">
            {withoutColours(line?.text ?? '')}
          </div>
        );
      }}
    </VirtualRows>
  );
}
