import type { Node, ParseError } from 'jsonc-parser';
import { output, tool, z } from 'toolcrib';
import { nameAfter } from '../_shared/files';
import { textOf, textOrFile } from '../_shared/text-or-file';
import { byName, indent, indents, maxDepth, mistakesError, tooDeep } from './_formatting';

export const formatJson = tool({
  title: 'Format JSON',
  group: 'Data',
  icon: 'code',
  description: 'Indent or minify JSON, or list all of its mistakes. Numbers keep every digit.',
  input: textOrFile('JSON').safeExtend({ indent, sortKeys: z.boolean().default(false) }),
  sample: { text: '{"job":"J-1042","parts":[{"name":"Shelf","quantity":4}],"rush":false}' },
  live: true,
  async run(input) {
    const { text, notes } = await textOf(input);
    const step = indents[input.indent];

    // Values are copied from the source: JSON.parse would round large numbers and drop repeated keys.
    function print(node: Node, depth: number): string {
      if (depth > maxDepth) throw new Error(tooDeep);
      const { type, children, offset, length } = node;
      if (!children) return text.slice(offset, offset + length);
      if (type === 'property') return children.map((part) => print(part, depth)).join(step ? ': ' : ':');
      if (type === 'object' && input.sortKeys) children.sort(byName((property) => property.children?.[0]?.value));
      const [open, close] = type === 'object' ? '{}' : '[]';
      const newLine = (level: number): string => (step && children.length > 0 ? `\n${step.repeat(level)}` : '');
      const items = children.map((child) => newLine(depth + 1) + print(child, depth + 1));
      return `${open}${items.join(',')}${newLine(depth)}${close}`;
    }
    return [output.text(print(await parse(text), 0), { name: nameAfter(input.file, '.json') }), ...notes];
  },
});

const messages: Record<string, string> = {
  InvalidSymbol: 'this is not a JSON value. Keys and text need double quotes.',
  InvalidNumberFormat: 'this is not a number.',
  PropertyNameExpected: 'a key in double quotes is missing, or the comma before it is one too many.',
  ValueExpected: 'a value is missing, or the comma before it is one too many.',
  ColonExpected: 'a colon is missing.',
  CommaExpected: 'a comma is missing.',
  CloseBraceExpected: 'a closing } is missing.',
  CloseBracketExpected: 'a closing ] is missing.',
  EndOfFileExpected: 'there is more after the end of the value.',
  InvalidCommentToken: 'JSON has no comments.',
  UnexpectedEndOfComment: 'JSON has no comments.',
  UnexpectedEndOfString: 'a closing quote is missing.',
  UnexpectedEndOfNumber: 'this number is incomplete.',
  InvalidUnicode: '\\u needs four hexadecimal digits.',
  InvalidEscapeCharacter: 'a backslash in text must be doubled.',
  InvalidCharacter: 'a tab or control character in text must be escaped, as in \\t.',
};

async function parse(text: string): Promise<Node> {
  const { parseTree, printParseErrorCode } = await import('jsonc-parser');
  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text, errors, { disallowComments: true });
  } catch (error) {
    throw error instanceof RangeError ? new Error(tooDeep) : error;
  }
  if (tree && errors.length === 0) return tree;
  const found = errors.map(({ error, offset }) => ({ code: printParseErrorCode(error), offset }));
  const mistakes = found
    // The parser skips a word that it cannot read, and then reports the gap as well.
    .filter(({ code }, at) => !(found[at - 1]?.code === 'InvalidSymbol' && /^(Value|PropertyName)/.test(code)))
    .map(({ code, offset }) => ({ offset, message: messages[code] ?? code }));
  throw mistakesError('JSON', text, mistakes);
}
