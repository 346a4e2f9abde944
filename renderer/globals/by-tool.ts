import type { ToolSummary } from '../../electron/common/catalog';
import type { GlobalView } from '../../electron/common/contract/engine-calls';

export interface GlobalsOfTools {
  /** Empty for globals that no tool's script declares. */
  tools: ToolSummary[];
  globals: GlobalView[];
}

/** Each global once, beside the others that the same tools use. The sections follow the order of `tools`. */
export function globalsByTool(globals: GlobalView[], tools: ToolSummary[]): GlobalsOfTools[] {
  const sections = new Map<string, GlobalsOfTools>();
  for (const global of globals) {
    const ids = new Set(global.toolIds);
    const users = tools.filter(({ id }) => ids.has(id));
    const key = JSON.stringify(users.map(({ id }) => id));
    const section = sections.get(key) ?? { tools: users, globals: [] };
    section.globals.push(global);
    sections.set(key, section);
  }
  const place = ({ tools: [first] }: GlobalsOfTools): number => (first ? tools.indexOf(first) : tools.length);
  return [...sections.values()].sort(
    (one, other) => place(one) - place(other) || one.tools.length - other.tools.length,
  );
}
