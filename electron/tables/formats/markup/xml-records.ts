import { maxColumns } from '../../../system/read-limits';
import { damaged } from '../errors';
import type { TextFile } from '../text-file';
import { sheetHolder } from '../workbook/held-sheets';
import type { Sheet } from '../workbook/source';
import { Malformed, readXml, withoutPrefix } from '../xml';

/** All the elements that have the same path from the root. */
interface Kind {
  name: string;
  parent?: Kind;
  children: Map<string, Kind>;
  elements: XmlElement[];
  /** Some parent has more than one of them. */
  repeats: boolean;
  hasAttributes: boolean;
}

interface XmlElement {
  kind: Kind;
  parent?: XmlElement;
  attributes: [name: string, value: string][];
  children: XmlElement[];
  text: string;
}

/** From the path of a value within its record, its names joined by zero characters, to its text. */
type Fields = Map<string, string>;

const maxDepth = 100;

/** Each kind of element that repeats is a table, with its attributes and the elements inside it as columns. */
export async function recordSheets(file: TextFile): Promise<Sheet[]> {
  const kinds = await kindsOf(file);
  const repeating = kinds.filter(isRecord);
  const found = repeating.length > 0 ? repeating : loneTable(kinds);
  const hold = sheetHolder(file.path);
  return found
    .sort((a, b) => b.elements.length - a.elements.length)
    .map((kind, _, [largest = kind]) => {
      const isNamesake = found.some((other) => other !== kind && other.name === kind.name);
      const sheet = hold(isNamesake ? `${kind.parent?.name}/${kind.name}` : kind.name, false);
      // The fields of an order are repeated beside each of its lines, so the table of orders adds little.
      sheet.minor = encloses(kind, largest);
      rowsOf(kind).forEach((cells, index) => {
        if (cells.length > maxColumns) throw damaged(file.path);
        sheet.rows.startRow(index + 1);
        cells.forEach((text, column) => sheet.rows.cell(column, text));
        sheet.rows.endRow();
      });
      return sheet;
    });
}

const hasFields = (kind: Kind): boolean => kind.children.size > 0 || kind.hasAttributes;
const isRecord = (kind: Kind): boolean => kind.repeats && hasFields(kind);
const encloses = (outer: Kind, { parent }: Kind): boolean => !!parent && (parent === outer || encloses(outer, parent));

/** An export of a single record, or a plain list of values. */
function loneTable(kinds: Kind[]): Kind[] {
  const widthOf = ({ children, elements }: Kind): number =>
    [...children.values()].filter((child) => !hasFields(child)).length + (elements[0]?.attributes.length ?? 0);
  const [widest] = kinds.filter((kind) => kind.parent && widthOf(kind) > 1).sort((a, b) => widthOf(b) - widthOf(a));
  return widest ? [widest] : kinds.filter((kind) => kind.repeats);
}

async function kindsOf({ path, pieces }: TextFile): Promise<Kind[]> {
  const kinds: Kind[] = [];
  const open: XmlElement[] = [];
  let skipped = 0;
  await readXml(path, pieces(), {
    open(tag, written) {
      const parent = open.at(-1);
      // Databases put a description of their columns before the rows.
      if (skipped > 0 || (parent && /^schema$|^table_structure$/i.test(tag))) return void skipped++;
      if (open.length > maxDepth) throw new Malformed('Elements are nested too deeply.');
      const attributes = Object.entries(written).filter(([key]) => !/^(xmlns|xsi|xml|diffgr|msdata)(:|$)/.test(key));
      // `<field name="Part">` is another way to write `<Part>`.
      const naming = /^(field|column|col|cell|property|value)$/i.test(tag)
        ? attributes.find(([key]) => /^name$/i.test(key))
        : undefined;
      const name = naming?.[1] ?? tag;
      let kind = parent?.kind.children.get(name);
      if (!kind) {
        kind = { name, parent: parent?.kind, children: new Map(), elements: [], repeats: false, hasAttributes: false };
        parent?.kind.children.set(name, kind);
        kinds.push(kind);
      }
      const element = {
        kind,
        parent,
        attributes: attributes.filter((each) => each !== naming),
        children: [],
        text: '',
      };
      kind.repeats ||= parent !== undefined && kind.elements.at(-1)?.parent === parent;
      kind.hasAttributes ||= element.attributes.length > 0;
      kind.elements.push(element);
      parent?.children.push(element);
      open.push(element);
    },
    text(text) {
      const element = open.at(-1);
      if (element && skipped === 0 && element.children.length === 0) element.text += text;
    },
    close: () => void (skipped > 0 ? skipped-- : open.pop()),
  });
  return kinds;
}

function rowsOf(kind: Kind): string[][] {
  const [only, ...more] = kind.children.values();
  // `<row><cell>…</cell><cell>…</cell></row>` has no names for its columns.
  if (
    only?.repeats &&
    !hasFields(only) &&
    more.length === 0 &&
    /^(c|cell|col|column|field|value|td|entry)$/i.test(only.name)
  )
    return kind.elements.map(({ children }) => children.map(({ text }) => text.trim()));

  const outerFields = new Map<XmlElement, Fields>();
  const records = kind.elements.map((element) => {
    const fields = fieldsOf(element, '', new Map());
    for (let outer = element.parent; outer; outer = outer.parent) {
      if (!isRecord(outer.kind)) continue;
      if (!outerFields.has(outer)) outerFields.set(outer, fieldsOf(outer, outer.kind.name, new Map()));
      for (const [key, value] of outerFields.get(outer) ?? []) if (!fields.has(key)) fields.set(key, value);
    }
    return fields;
  });
  const keys = new Set<string>();
  for (const fields of records) for (const key of fields.keys()) keys.add(key);
  const columns = [...keys];
  const lastOf = (key: string): string => key.slice(key.lastIndexOf('\0') + 1) || kind.name;
  const counts = new Map<string, number>();
  for (const key of columns) counts.set(lastOf(key), (counts.get(lastOf(key)) ?? 0) + 1);
  const header = columns.map((key) => (counts.get(lastOf(key)) === 1 ? lastOf(key) : key.replaceAll('\0', ' ')));
  return [header.map(unescaped), ...records.map((fields) => columns.map((key) => fields.get(key) ?? ''))];
}

function fieldsOf({ kind, attributes, children, text }: XmlElement, path: string, fields: Fields): Fields {
  const within = (name: string): string => (path === '' ? name : `${path}\0${name}`);
  const add = (key: string, value: string): void =>
    void fields.set(key, fields.has(key) ? `${fields.get(key)}; ${value}` : value);
  if (kind.children.size === 0 ? path !== '' || text.trim() !== '' : text.trim() !== '') add(path, text.trim());
  for (const [name, value] of attributes) add(within(withoutPrefix(name)), value);
  for (const child of children) if (!isRecord(child.kind)) fieldsOf(child, within(child.kind.name), fields);
  return fields;
}

/** Access and .NET write the space in a column's name as `_x0020_`. */
const unescaped = (name: string): string =>
  name.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
