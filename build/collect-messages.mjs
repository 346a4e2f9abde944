import { parse } from '@babel/parser';
import { IntlMessageFormat } from 'intl-messageformat';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { root } from './commands.mjs';

/** @typedef {import('@babel/types').Node} Node */
/** @typedef {{ messages: string[], problems: string[] }} Collected */

/** The attributes and props whose text is shown or read out. */
const textAttributes =
  /^(aria-(label|description|valuetext)|title|alt|placeholder|label|description|text|hint|action)$/;

/** Names that are the same in every language. */
const names = /\b(Toolcrib|JSON|CSV|PDF|PNG|SVG|HTML|Excel)\b|#rrggbb|\{ "name": "value" \}|⌘ K/g;

/**
 * Every message in the app's source, sorted, and whatever would keep text from being translated.
 * @returns {Collected}
 */
export function collectMessages() {
  const found = sourceFiles().map((file) =>
    messagesIn(relative(root, file).replaceAll(sep, '/'), readFileSync(file, 'utf8')),
  );
  return {
    messages: [...new Set(found.flatMap(({ messages }) => messages))].sort(),
    problems: found.flatMap(({ problems }) => problems),
  };
}

export function sourceFiles() {
  return ['electron', 'renderer'].flatMap((folder) => filesUnder(join(root, folder)));
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function filesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? filesUnder(path) : /(?<!\.d)\.tsx?$/.test(path) ? [path] : [];
  });
}

/**
 * @param {string} file
 * @param {string} source
 * @returns {Collected}
 */
export function messagesIn(file, source) {
  /** @type {Collected} */
  const found = { messages: [], problems: [] };
  const isJsx = file.endsWith('.tsx');
  if (!isJsx && !/\bt(Markup)?\(/.test(source)) return found;
  /** @type {(node: Node, problem: string) => void} */
  const report = (node, problem) => void found.problems.push(`${file}:${node.loc?.start.line}: ${problem}`);

  /** @type {Map<string, Node>} */
  const constants = new Map();

  /** @type {(node: Node, inFunction: boolean) => void} */
  const visit = (node, inFunction) => {
    if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init?.type === 'ObjectExpression')
      constants.set(node.id.name, node.init);
    if (node.type === 'CallExpression' && node.callee.type === 'Identifier' && /^t(Markup)?$/.test(node.callee.name)) {
      const [first, values] = node.arguments;
      if (!inFunction) report(node, 'This runs while the module loads, before the language is set.');
      if (first?.type === 'StringLiteral') {
        found.messages.push(first.value);
        const problem = problemWith(first.value, values, node.callee.name === 'tMarkup', constants);
        if (problem) report(node, problem);
      } else report(node, 'The message must be one string literal.');
    }
    for (const text of shownAsWritten(node)) {
      if (/\p{L}{2}/u.test(text.replace(names, ''))) report(node, `"${text.trim()}" must go through t().`);
    }
    const runsLater = inFunction || /Function|Method|^Class(Private)?Property/.test(node.type);
    for (const child of Object.values(node).flat()) if (typeof child?.type === 'string') visit(child, runsLater);
  };
  visit(
    parse(source, { sourceType: 'module', plugins: isJsx ? ['typescript', 'jsx'] : ['typescript'] }).program,
    false,
  );
  return found;
}

/**
 * @param {string} message
 * @param {Node | undefined} values
 * @param {boolean} hasTags
 * @param {Map<string, Node>} constants
 */
function problemWith(message, values, hasTags, constants) {
  let format;
  try {
    format = new IntlMessageFormat(message, 'en', undefined, { ignoreTag: !hasTags });
  } catch (error) {
    return `The message is not valid ICU: ${error instanceof Error ? error.message : error}.`;
  }
  const given = keysOf(values, constants);
  if (!given) return 'The values must be an object written in place, or in a constant of this file.';
  const isShared =
    values?.type !== 'ObjectExpression' || values.properties.some(({ type }) => type === 'SpreadElement');
  const { needed, tags } = namesIn(format.getAst());
  if (
    needed.some((name) => !given.includes(name)) ||
    (!isShared && given.some((name) => ![...needed, ...tags].includes(name)))
  ) {
    return `The message has {${[...new Set(needed)].join(', ')}}, but is given {${given.join(', ')}}.`;
  }
  // Without values, English is shown as it is written.
  if (!values && !hasTags && format.format() !== message) return 'A message without values cannot use ICU quoting.';
  return undefined;
}

/**
 * Undefined where they cannot be told from the source.
 * @param {Node | undefined} values
 * @param {Map<string, Node>} constants
 * @returns {string[] | undefined}
 */
function keysOf(values, constants) {
  if (!values) return [];
  const object = values.type === 'Identifier' ? constants.get(values.name) : values;
  if (object?.type !== 'ObjectExpression') return undefined;
  const keys = object.properties.flatMap((each) => {
    if (each.type === 'SpreadElement') return keysOf(each.argument, constants);
    return each.key.type === 'Identifier' ? each.key.name : undefined;
  });
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

/**
 * @param {ReturnType<IntlMessageFormat['getAst']>} elements
 * @param {{ needed: string[], tags: string[] }} found
 */
function namesIn(elements, found = { needed: [], tags: [] }) {
  for (const element of elements) {
    if ('children' in element) namesIn(element.children, found).tags.push(element.value);
    // Type 0 is plain text.
    else if (element.type !== 0 && 'value' in element) found.needed.push(element.value);
    if ('options' in element) for (const option of Object.values(element.options)) namesIn(option.value, found);
  }
  return found;
}

/**
 * The text that a piece of JSX puts on the page without `t`.
 * @param {Node} node
 */
function shownAsWritten(node) {
  if (node.type === 'JSXElement' || node.type === 'JSXFragment') return node.children.flatMap(literalsOf);
  return node.type === 'JSXAttribute' && textAttributes.test(String(node.name.name)) ? literalsOf(node.value) : [];
}

/**
 * @param {Node | null | undefined} node
 * @returns {string[]}
 */
function literalsOf(node) {
  switch (node?.type) {
    case 'JSXText':
    case 'StringLiteral':
      return [node.value];
    case 'JSXExpressionContainer':
      return literalsOf(node.expression);
    case 'TemplateLiteral':
      return [...node.quasis.map(({ value }) => value.raw), ...node.expressions.flatMap(literalsOf)];
    case 'ConditionalExpression':
      return [node.consequent, node.alternate].flatMap(literalsOf);
    case 'LogicalExpression':
      return [node.left, node.right].flatMap(literalsOf);
    case 'BinaryExpression':
      return node.operator === '+' ? [node.left, node.right].flatMap(literalsOf) : [];
    default:
      return [];
  }
}
