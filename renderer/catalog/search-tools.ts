import type { ToolSummary } from '../../electron/common/catalog';

/** Without case and accents, so that "etiquette" finds "Étiquette". */
function plain(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ł', 'l');
}

/** The listed tools that mention every word, in either language; those that have it in their title first. */
export function searchTools(tools: ToolSummary[], query: string): ToolSummary[] {
  const phrase = plain(query).trim();
  const words = phrase.split(/\s+/);
  const rankOf = (tool: ToolSummary): number => {
    const titles = [tool.title, tool.original?.title ?? tool.title].map(plain);
    const rest = [tool.group, tool.groupTitle, tool.description, tool.original?.description, tool.id];
    const everything = plain([...titles, ...rest].join(' '));
    return [
      titles.includes(phrase),
      titles.some((title) => title.startsWith(phrase)),
      titles.some((title) => words.every((word) => title.includes(word))),
      words.every((word) => everything.includes(word)),
    ].indexOf(true);
  };
  return tools
    .filter(({ hidden }) => !hidden)
    .map((tool) => ({ tool, rank: rankOf(tool) }))
    .filter(({ rank }) => rank >= 0)
    .sort((one, other) => one.rank - other.rank)
    .map(({ tool }) => tool);
}
