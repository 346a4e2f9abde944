import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';

/**
 * A tool's help as HTML. micromark writes any HTML in the source as text, and escapes `<`, `>` and `"` everywhere, so
 * each tag in its output is its own and can be matched simply.
 */
export function helpHtml(markdown: string): string {
  const html = micromark(markdown, { extensions: [gfm()], htmlExtensions: [gfmHtml()] });
  const highest = Math.min(...[...html.matchAll(/<h(\d)/g)].map(([, level]) => Number(level)));
  return html
    .replace(/<img src="[^"]*" alt="([^"]*)"[^>]*>/g, '$1')
    .replace(/<a href="(?!https?:|mailto:|#)[^"]*"/gi, '<a')
    .replace(/(<\/?h)(\d)/g, (_, tag: string, level: string) => tag + Math.min(6, Number(level) - highest + 3));
}
