import { escapeHtml } from '../../common/escape-html';

export const fixedStyles = { plain: 0, header: 1, literal: 2 };
const firstCustomFormat = 164;

export interface Styles {
  /** The number of the style with this number format, which is added when it is first asked for. */
  withFormat(code: string): number;
  /** What goes inside `styleSheet`, once every cell is written. */
  xml(): string;
}

export function createStyles(): Styles {
  const styles = [
    'numFmtId="0" fontId="0"',
    'numFmtId="0" fontId="1" applyFont="1" quotePrefix="1"',
    'numFmtId="0" fontId="0" quotePrefix="1"',
  ];
  const formats: string[] = [];
  const byCode = new Map([['General', fixedStyles.plain]]);

  function add(code: string): number {
    const id = firstCustomFormat + formats.length;
    const attribute = escapeHtml(code.replace(/\p{Cc}/gu, ' '));
    formats.push(`<numFmt numFmtId="${id}" formatCode="${attribute}"/>`);
    byCode.set(code, styles.length);
    return styles.push(`numFmtId="${id}" fontId="0" applyNumberFormat="1"`) - 1;
  }

  const list = (name: string, items: string[]): string =>
    items.length === 0 ? '' : `<${name} count="${items.length}">${items.join('')}</${name}>`;
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const fill = (pattern: string): string => `<fill><patternFill patternType="${pattern}"/></fill>`;
  const style = (attributes: string): string => `<xf ${attributes} fillId="0" borderId="0" xfId="0"/>`;
  return {
    withFormat: (code) => byCode.get(code) ?? add(code),
    xml: () =>
      list('numFmts', formats) +
      list('fonts', ['', '<b/>'].map(font)) +
      list('fills', ['none', 'gray125'].map(fill)) +
      list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']) +
      list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']) +
      list('cellXfs', styles.map(style)) +
      list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
  };
}
