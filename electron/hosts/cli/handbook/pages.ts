import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import type { Manifest } from '../../../common/catalog';
import { escapeHtml as text } from '../../../common/escape-html';
import { currentLanguage, t } from '../../../common/messages';
import type { Listing } from '../../../engine';
import { safeFileName } from '../../../system/file-names';
import { fieldGuide, type FieldEntry } from '../field-guide';
import { layout } from './layout';

const indexName = 'index.html';

/** The HTML of every page, by its file name in lower case. */
export function handbookPages({ folder, manifests }: Listing): Map<string, string> {
  const pages = new Map([[indexName, '']]);
  const groups = new Map<string, string[]>();
  for (const tool of manifests) {
    const stem =
      tool.id
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]+/gu, '-')
        .replace(/^-|-$/g, '')
        .slice(0, 60) || 'tool';
    let name = safeFileName(`${stem}.html`);
    for (let number = 2; pages.has(name); number++) name = `${stem}-${number}.html`;
    pages.set(name, toolPage(tool, folder.title));
    const link = `<a href="${encodeURIComponent(name)}">${text(tool.title)}</a>`;
    const entry = `<div><dt>${link}</dt><dd>${text(tool.description)}</dd></div>`;
    groups.set(tool.group, [...(groups.get(tool.group) ?? []), entry]);
  }
  const sections = [...groups].map(([group, entries]) => `<h2>${text(group)}</h2>\n<dl>\n${entries.join('\n')}\n</dl>`);
  const body = [
    '<main>',
    ...heading(folder),
    ...sections,
    sections.length > 0 ? '' : `<p>${text(t('There are no tools.'))}</p>`,
    '</main>',
  ];
  return pages.set(
    indexName,
    layout(folder.title, folder.description || t('The tools of {folder}.', { folder: folder.title }), body),
  );
}

function heading({ title, description }: { title: string; description: string }): string[] {
  return [`<h1>${text(title)}</h1>`, description && `<p class="lead">${text(description)}</p>`];
}

function toolPage(tool: Manifest, folderTitle: string): string {
  const rows = fieldGuide(tool.form).map(fieldRow);
  const headers = [t('Field'), t('What to enter'), t('If left empty')].map((header) => `<th>${text(header)}</th>`);
  const head = `<thead><tr>${headers.join('')}</tr></thead>`;
  const note = (message: string): string => `<p class="note">${text(message)}</p>`;
  return layout(tool.title, tool.description || t('How to use {tool}.', { tool: tool.title }), [
    `<nav><a href="${indexName}">${text(folderTitle)}</a> › ${text(tool.group)}</nav>`,
    '<main>',
    ...heading(tool),
    tool.hidden ? note(t('This tool is not in the list. It opens from a row of another tool’s result.')) : '',
    tool.confirm === undefined ? '' : note(t('Before it runs, it asks: “{question}”', { question: tool.confirm })),
    `<h2>${text(t('Fields'))}</h2>`,
    rows.length > 0
      ? `<table>\n${head}\n<tbody>\n${rows.join('\n')}\n</tbody>\n</table>`
      : `<p>${text(t('There is nothing to fill in.'))}</p>`,
    tool.help ? `<h2>${text(t('Help'))}</h2>\n${helpHtml(tool.help)}` : '',
    '</main>',
  ]);
}

function fieldRow({ title, takes, description, whenEmpty, conditions }: FieldEntry): string {
  const small = (note: string): string => note && `<small>${text(note)}</small>`;
  const all = new Intl.ListFormat(currentLanguage()?.tag ?? 'en').format(conditions);
  const only = all && t('Only when {conditions}', { conditions: all });
  const what = text(takes.charAt(0).toUpperCase() + takes.slice(1)) + small(description);
  return `<tr><th scope="row">${text(title)}${small(only)}</th><td>${what}</td><td>${text(whenEmpty)}</td></tr>`;
}

/**
 * A tool's help as HTML. micromark writes any HTML in the source as text, and escapes `<`, `>` and `"` everywhere, so
 * each tag in its output is its own and can be matched simply.
 */
function helpHtml(markdown: string): string {
  const html = micromark(markdown, { extensions: [gfm()], htmlExtensions: [gfmHtml()] });
  const highest = Math.min(...[...html.matchAll(/<h(\d)/g)].map(([, level]) => Number(level)));
  return html
    .replace(/<img src="[^"]*" alt="([^"]*)"[^>]*>/g, '$1')
    .replace(/<a href="(?!https?:|mailto:|#)[^"]*"/gi, '<a')
    .replace(/(<\/?h)(\d)/g, (_, tag: string, level: string) => tag + Math.min(6, Number(level) - highest + 3));
}
