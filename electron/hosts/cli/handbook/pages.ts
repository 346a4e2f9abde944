import type { Manifest } from '../../../common/catalog';
import { escapeHtml as text } from '../../../common/escape-html';
import type { Listing } from '../../../engine';
import { safeFileName } from '../../../system/file-names';
import { fieldGuide, type FieldEntry } from '../field-guide';
import { helpHtml } from './help-html';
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
    sections.length > 0 ? '' : '<p>There are no tools.</p>',
    '</main>',
  ];
  return pages.set(indexName, layout(folder.title, folder.description || `The tools of ${folder.title}.`, body));
}

function heading({ title, description }: { title: string; description: string }): string[] {
  return [`<h1>${text(title)}</h1>`, description && `<p class="lead">${text(description)}</p>`];
}

function toolPage(tool: Manifest, folderTitle: string): string {
  const rows = fieldGuide(tool.form).map(fieldRow);
  const head = '<thead><tr><th>Field</th><th>What to enter</th><th>If left empty</th></tr></thead>';
  return layout(tool.title, tool.description || `How to use ${tool.title}.`, [
    `<nav><a href="${indexName}">${text(folderTitle)}</a> › ${text(tool.group)}</nav>`,
    '<main>',
    ...heading(tool),
    tool.hidden
      ? '<p class="note">This tool is not in the list. It opens from a row of another tool’s result.</p>'
      : '',
    tool.confirm === undefined ? '' : `<p class="note">Before it runs, it asks: “${text(tool.confirm)}”</p>`,
    '<h2>Fields</h2>',
    rows.length > 0
      ? `<table>\n${head}\n<tbody>\n${rows.join('\n')}\n</tbody>\n</table>`
      : '<p>There is nothing to fill in.</p>',
    tool.help ? `<h2>Help</h2>\n${helpHtml(tool.help)}` : '',
    '</main>',
  ]);
}

function fieldRow({ title, takes, description, whenEmpty, conditions }: FieldEntry): string {
  const small = (note: string): string => note && `<small>${text(note)}</small>`;
  const only = conditions.length > 0 ? `Only when ${conditions.join(' and ')}` : '';
  const what = text(takes.charAt(0).toUpperCase() + takes.slice(1)) + small(description);
  return `<tr><th scope="row">${text(title)}${small(only)}</th><td>${what}</td><td>${text(whenEmpty)}</td></tr>`;
}
