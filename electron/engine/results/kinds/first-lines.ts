// The beginning of a text in one line, for a row of history.

const linesIn = (text: string): string[] => text.split(/[\r\n]+/).filter((line) => line.trim() !== '');

export function firstLineOf(text: string): string {
  return linesIn(text)[0] ?? '';
}

/** A document's first line is a heading that every run has, so the next ones follow it. */
export function startOfMarkdown(markdown: string): string {
  return linesIn(markdown.replace(/!?\[([^\][]*)\]\([^()]*\)/g, '$1').replace(/\*\*|`/g, ''))
    .filter((line) => /[\p{L}\p{N}]/u.test(line))
    .map((line) => line.replace(/^\s*(#+|>|[-*+])\s+/, '').replace(/\|/g, ' '))
    .join(' · ');
}

const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'", nbsp: ' ' };

export function startOfHtml(html: string): string {
  return html
    .replace(/<(head|style|script|svg)\b.*?(<\/\1>|$)/gis, ' ')
    .replace(/<[^<>]*(>|$)/g, ' ')
    .replace(/&(amp|lt|gt|quot|#39|nbsp);/g, (_, name: string) => entities[name] ?? '');
}
