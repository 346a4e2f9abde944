import type { CatalogView, Problem, ToolSummary } from '../../electron/common/catalog';
import { idStem } from '../../electron/common/tool-ids';

/** The tool that was last asked for, which the folder may not hold just now. */
export interface Wanted {
  id: string;
  /** Named by the page's address: showing another tool in its place would mislead. */
  linked?: boolean;
  /** Known once its form has been open. */
  script?: string;
}

/** The folder `labels` and `group: 'Labels'` are one group. */
export function sameGroup(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}

/** The listed tools by group: those named in `first`, then in the catalog's order. A group is spelt as its first tool spells it. */
export function groupTools(tools: ToolSummary[], first: string[] = []): Map<string, ToolSummary[]> {
  const groups = new Map<string, [name: string, members: ToolSummary[]]>();
  for (const tool of tools) {
    if (tool.hidden) continue;
    const key = tool.group.toLowerCase();
    if (!groups.has(key)) groups.set(key, [tool.group, []]);
    groups.get(key)?.[1].push(tool);
  }
  const leading = first.flatMap((name) => {
    const group = groups.get(name.toLowerCase());
    return group ? [group] : [];
  });
  return new Map([...leading, ...groups.values()]);
}

/** By id, or by bare export name where that is unique. */
export function findTool(tools: ToolSummary[], idOrName: string): ToolSummary | undefined {
  const exact = tools.find(({ id }) => id === idOrName);
  if (exact) return exact;
  const named = tools.filter(({ id }) => id.endsWith(`:${idOrName}`));
  return named.length === 1 ? named[0] : undefined;
}

export function firstOfScript(tools: ToolSummary[], script: string): ToolSummary | undefined {
  const idStart = `${idStem(script)}:`;
  return tools.find(({ id }) => id.startsWith(idStart));
}

export function problemsOf(catalog: CatalogView, wanted: Wanted | undefined): Problem[] {
  const script = wanted?.script;
  if (script === undefined) return [];
  // In operator mode a problem names no file, and it may be this tool's.
  return catalog.problems.filter(({ file, message }) => file === script || file === '' || message.includes(script));
}

/**
 * The wanted tool, else its nearest neighbour. None while the wanted one may yet come or is being mended,
 * and none for the home page, which a folder of one tool does without.
 */
export function currentTool(catalog: CatalogView, wanted: Wanted | undefined, group: string): ToolSummary | undefined {
  if (wanted) {
    const tool = findTool(catalog.tools, wanted.id);
    if (tool || wanted.linked || catalog.state === 'scanning' || problemsOf(catalog, wanted).length > 0) return tool;
  }
  const listed = catalog.tools.filter(({ hidden }) => !hidden);
  if (wanted?.script === undefined) return listed.length === 1 && catalog.state !== 'scanning' ? listed[0] : undefined;
  return firstOfScript(listed, wanted.script) ?? listed.find((tool) => sameGroup(tool.group, group)) ?? listed[0];
}

/** Where `currentTool` gives none: whether that is for no other reason than that none is chosen. */
export function showsHome(catalog: CatalogView, wanted: Wanted | undefined): boolean {
  if (catalog.state === 'unreachable' || catalog.tools.every(({ hidden }) => hidden)) return false;
  return !wanted || (!wanted.linked && wanted.script === undefined && catalog.state === 'ready');
}
