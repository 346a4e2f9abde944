import { useId, type ReactElement } from 'react';
import type { ToolSummary } from '../../electron/common/catalog';
import { t } from '../../electron/common/messages';
import { isChosen, type ToolChoice } from '../../electron/common/tool-choice';
import { useCatalog } from '../catalog/catalog-store';
import { groupTools } from '../catalog/current-tool';
import { GroupName } from '../catalog/group-name';

interface ToolChooserProps {
  tools: ToolSummary[];
  /** Without one, operators see every tool. */
  choice: ToolChoice | undefined;
  onChange(choice: ToolChoice | undefined): void;
}

export function ToolChooser({ tools, choice, onChange }: ToolChooserProps): ReactElement {
  const titleId = useId();
  const order = useCatalog(({ catalog }) => catalog?.folder.groups);
  // A tool that its author keeps off the lists still opens from a table's row or a link, so it can be chosen too.
  const groups = [
    ...groupTools(
      tools.map((tool) => ({ ...tool, hidden: false })),
      order,
    ),
  ];
  const isShown = (tool: ToolSummary): boolean => !choice || isChosen(choice, tool);

  function set(changed: ToolSummary[], shown: boolean): void {
    const ids = new Set(changed.map(({ id }) => id));
    const willShow = (tool: ToolSummary): boolean => (ids.has(tool.id) ? shown : isShown(tool));
    if (tools.every(willShow)) return onChange(undefined);
    // A tool whose script is broken just now keeps its place.
    const away = changed === tools ? [] : (choice?.tools ?? []).filter((id) => !tools.some((tool) => tool.id === id));
    onChange({
      tools: [...tools.filter(willShow).map(({ id }) => id), ...away],
      groups: groups.filter(([, members]) => members.every(willShow)).map(([name]) => name),
    });
  }

  const box = (members: ToolSummary[]): ReactElement => {
    const all = members.every(isShown);
    return (
      <input
        type="checkbox"
        checked={all}
        ref={(input) => void (input && (input.indeterminate = !all && members.some(isShown)))}
        onChange={() => set(members, !all)}
      />
    );
  };

  const row = 'flex min-h-9 cursor-pointer items-center gap-2 px-3 hover:bg-sunken';
  return (
    <div role="group" aria-labelledby={titleId} className="flex min-h-0 min-w-0 flex-col gap-1">
      <p className="flex flex-wrap justify-between gap-x-4">
        <span id={titleId} className="font-medium">
          {t('Tools that operators see')}
        </span>
        <span aria-live="polite" className="text-muted tabular-nums">
          {t('{position} of {count}', { position: tools.filter(isShown).length, count: tools.length })}
        </span>
      </p>
      <div className="card grow overflow-y-auto max-md:max-h-72 md:basis-0">
        <label className={`${row} font-semibold`}>
          {box(tools)}
          {t('All tools')}
        </label>
        {groups.map(([name, members]) => (
          <div key={name} className="border-t border-line">
            <label className={`${row} font-semibold`}>
              {box(members)}
              <GroupName group={name} />
            </label>
            <div className="grid grid-cols-[repeat(auto-fill,minmax(12rem,1fr))] pl-6">
              {members.map((tool) => (
                <label key={tool.id} className={row}>
                  {box([tool])}
                  <bdi className="min-w-0 py-1 wrap-anywhere">{tool.title}</bdi>
                </label>
              ))}
            </div>
          </div>
        ))}
      </div>
    </div>
  );
}
