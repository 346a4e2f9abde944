import { maxColumns } from '../../../system/read-limits';

export interface HtmlCell {
  text: string;
  isHeader: boolean;
  attributes: Record<string, string>;
}

export interface HtmlRow {
  cells: HtmlCell[];
  hidden: boolean;
}

export interface HtmlTable {
  name?: string;
  rows: HtmlRow[];
  /** For each `<col>`, whether it is hidden. */
  hiddenColumns: boolean[];
  /** It only holds other tables in place, or says so itself. */
  isLayout: boolean;
}

interface OpenTable {
  table: HtmlTable;
  cell?: HtmlCell;
  inRow: boolean;
  inCaption: boolean;
}

const blocks = new Set(['p', 'div', 'li', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6']);

/** The tables of a page, in the order in which they start, and the text of its style sheets. */
export function parseHtml(html: string): { tables: HtmlTable[]; css: string } {
  const { Parser } = require('htmlparser2') as typeof import('htmlparser2');
  const tables: HtmlTable[] = [];
  // Exports often leave cells and rows unclosed, so each ends where the next one starts.
  const open: OpenTable[] = [];
  let css = '';
  let unseen: string | undefined;

  function openInTable(current: OpenTable, name: string, attributes: Record<string, string>): void {
    const { table, cell } = current;
    const isCell = name === 'td' || name === 'th';
    if (name === 'tr' || (isCell && !current.inRow)) {
      table.rows.push({ cells: [], hidden: name === 'tr' && isHidden(attributes) });
      Object.assign(current, { cell: undefined, inRow: true, inCaption: false });
    }
    if (isCell) table.rows.at(-1)?.cells.push((current.cell = { text: '', isHeader: name === 'th', attributes }));
    else if (name === 'caption') [current.inCaption, table.name] = [true, ''];
    else if (name === 'col') {
      const end = Math.min(table.hiddenColumns.length + spanOf(attributes.span), maxColumns);
      while (table.hiddenColumns.length < end) table.hiddenColumns.push(isHidden(attributes));
    } else if (cell && (name === 'br' || (blocks.has(name) && !/(^|\n) *$/.test(cell.text)))) cell.text += '\n';
    else if (cell && name === 'input' && /^(text|number|date)$/.test(attributes.type ?? 'text'))
      cell.text += attributes.value ?? '';
  }

  function closeTable(): void {
    const { table } = open.pop() ?? {};
    const outer = open.at(-1);
    if (!table || !outer) return;
    const lines = table.rows.map(({ cells }) => cells.map(({ text }) => text.trim()).filter(Boolean));
    const isGrid = lines.filter((texts) => texts.length > 1).length > 1 || lines.length > 3;
    if (isGrid || table.isLayout) outer.table.isLayout = true;
    else if (outer.cell) {
      // So small a table only arranges the text of the cell that it stands in.
      outer.cell.text += lines.map((texts) => texts.join(' ')).join('\n');
      table.isLayout = true;
    }
  }

  new Parser({
    onopentag(name, attributes) {
      const current = open.at(-1);
      if (name === 'script' || name === 'style') unseen = name;
      else if (name === 'table') {
        const table = {
          name: attributes.id,
          rows: [],
          hiddenColumns: [],
          isLayout: attributes.role === 'presentation',
        };
        tables.push(table);
        open.push({ table, inRow: false, inCaption: false });
      } else if (current) openInTable(current, name, attributes);
    },
    ontext(text) {
      const current = open.at(-1);
      if (unseen === 'style') css += text;
      if (unseen || !current) return;
      if (current.cell) current.cell.text += text.replace(/[ \t\r\n]+/g, ' ');
      else if (current.inCaption) current.table.name += text.replace(/\s+/g, ' ');
    },
    onclosetag(name) {
      const current = open.at(-1);
      if (name === unseen) unseen = undefined;
      else if (name === 'table') closeTable();
      else if (current && name === 'caption') current.inCaption = false;
      else if (current && (name === 'td' || name === 'th')) current.cell = undefined;
      else if (current && name === 'tr') current.inRow = false;
    },
  }).end(html);
  return { tables, css };
}

export const spanOf = (attribute: string | undefined): number => Math.max(1, parseInt(attribute ?? '', 10) || 1);

function isHidden({ hidden, style = '' }: Record<string, string>): boolean {
  return hidden !== undefined || /display\s*:\s*none/i.test(style);
}
