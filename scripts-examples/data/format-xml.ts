import { output, tool, z } from 'toolcrib';
import { nameAfter } from '../_shared/files';
import { textOf, textOrFile } from '../_shared/text-or-file';
import { byName, indent, indents } from './_formatting';
import { parseXml, type Element } from './_xml-tree';

const attribute = /([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;
const commentOrInstruction = /<!--[^]*?-->|<\?[^]*?\?>/g;

export const formatXml = tool({
  title: 'Format XML',
  group: 'Data',
  icon: 'code',
  description: 'Indent or minify XML, or list all of its mistakes. Text, numbers and comments stay as they are.',
  input: textOrFile('XML').safeExtend({
    indent,
    sortKeys: z.boolean().default(false).meta({ title: 'Sort attributes' }),
  }),
  sample: { text: '<job id="J-1042"><part quantity="4">Shelf</part><rush/></job>' },
  live: true,
  async run(input) {
    const { text: source, notes } = await textOf(input);
    // Space before the declaration is a mistake in XML, but comes with nearly every paste.
    const text = source.replace(/\r\n?/g, '\n').replace(/^(\s+)(<\?xml\s[^>]*>)/, '$2$1');
    const step = indents[input.indent];
    const newLine = (depth: number): string => (step ? `\n${step.repeat(depth)}` : '');

    /** Space is moved only between elements: where it stands beside text, it is part of that text. */
    function print(element: Element, depth: number, keepSpace: boolean): string {
      const { name, start, inside, closing, end, children } = element;
      const attributes = [...text.slice(start + name.length + 1, inside).matchAll(attribute)];
      if (input.sortKeys) attributes.sort(byName(([, key = '']) => key));
      const tag = [name, ...attributes.map(([, key, value]) => `${key}=${value}`)].join(' ');
      if (inside === end) return `<${tag}/>`;

      const gaps = [...children, { start: closing }].map((next, at) =>
        text.slice(children[at - 1]?.end ?? inside, next.start),
      );
      const hasText = gaps.some((gap) => /[^ \t\n]/.test(gap.replace(commentOrInstruction, '')));
      const keep = keepSpace || hasText || children.length === 0 || /xml:space=.preserve/.test(tag);
      const parts = gaps.flatMap((gap, at) => [
        ...(keep ? [gap] : (gap.match(commentOrInstruction) ?? [])),
        ...children.slice(at, at + 1).map((child) => print(child, depth + 1, keep)),
      ]);
      const content = keep ? parts.join('') : parts.map((part) => newLine(depth + 1) + part).join('') + newLine(depth);
      return `<${tag}>${content}</${name}>`;
    }

    const root = await parseXml(text);
    // The result is saved as UTF-8, whatever the source was.
    const prolog = text.slice(0, root.start).replace(/^(<\?xml\s[^>]*encoding\s*=\s*["'])(?!utf-8)[^"']*/i, '$1UTF-8');
    const parts = [prolog.trim(), print(root, 0, false), text.slice(root.end).trim()];
    return [output.text(parts.filter(Boolean).join(newLine(0)), { name: nameAfter(input.file, '.xml') }), ...notes];
  },
});
