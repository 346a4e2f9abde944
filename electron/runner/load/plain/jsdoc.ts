import type { Comment, Node } from '@babel/types';

export interface Doc {
  text: string;
  tags: Tag[];
}

/** `@name {type} [key=fallback] text`. Only a parameter, a property and a typedef have a key. */
export interface Tag extends Doc {
  name: string;
  type?: string;
  key?: string;
  optional?: boolean;
  fallback?: string;
}

const aliases = new Map(
  Object.entries({ arg: 'param', argument: 'param', prop: 'property', minimum: 'min', maximum: 'max' }),
);
const keyed = ['param', 'property', 'typedef'];
/** After a `@param` or a `@property`, on its line or below it, these belong to it. */
const fieldTags = ['min', 'max', 'pattern', 'integer', 'unit', 'default'];
const tagStart = new RegExp(
  `^[ \\t]*(?=@\\w)|[ \\t](?=@(?:${[...fieldTags, 'minimum', 'maximum', 'title', 'group', 'param', 'mainThread', 'icon', 'live'].join('|')})\\b)`,
  'gm',
);

const docs = new WeakMap<Comment, Doc>();

export const noDoc: Doc = { text: '', tags: [] };

/** The comment that documents `node`. One that defines a type or heads the file only happens to stand before it. */
export function docOf(node: Node): Doc {
  const comment = node.leadingComments?.findLast(isDocComment);
  const doc = comment && (docs.get(comment) ?? parseDoc(comment));
  if (comment && doc) docs.set(comment, doc);
  return !doc || doc.tags.some(({ name }) => /^(typedef|callback|file|fileoverview|license)$/.test(name)) ? noDoc : doc;
}

export function isDocComment({ type, value }: Comment): boolean {
  return type === 'CommentBlock' && value.startsWith('*');
}

export function tagOf(doc: Doc, name: string): Tag | undefined {
  return doc.tags.find((tag) => tag.name === name);
}

export function joinDocs(first: Doc, second: Doc): Doc {
  return { text: first.text || second.text, tags: [...first.tags, ...second.tags] };
}

const longestSummary = 500;

/** A text that is too long to stand under a title is cut after its first paragraph, or after a sentence of it. */
export function splitSummary(text: string): { summary: string; rest?: string } {
  if (text.length <= longestSummary) return { summary: text };
  const start = text.slice(0, longestSummary + 1);
  const paragraph = /^.*?(?=\n\s*\n)/s.exec(text)?.[0] ?? text;
  const summary =
    paragraph.length <= 2 * longestSummary && paragraph !== text ? paragraph : /^.*[.!?](?=\s)/s.exec(start)?.[0];
  if (summary !== undefined) return { summary: summary.trim(), rest: text.slice(summary.length).trim() };
  return { summary: `${start.replace(/\s+\S*$/, '').slice(0, longestSummary)}…`, rest: text };
}

export function parseDoc({ value }: Pick<Comment, 'value'>): Doc {
  const body = value
    .replace(/\r\n?/g, '\n')
    .replaceAll('\u00a0', ' ')
    .replace(/^[ \t]*\*+ ?/gm, '');
  const starts = [...body.matchAll(tagStart)];
  const doc: Doc = { text: prose(body.slice(0, starts[0]?.index)), tags: [] };
  let owner: Doc = doc;
  for (const [index, { index: start }] of starts.entries()) {
    const tag = parseTag(body.slice(start, starts[index + 1]?.index).trim());
    const onOwnLine = start === 0 || body[start - 1] === '\n';
    if (!fieldTags.includes(tag.name) && (onOwnLine || tag.name !== 'title')) owner = doc;
    owner.tags.push(tag);
    if (tag.key !== undefined && tag.name !== 'typedef') owner = tag;
  }
  return { ...doc, text: doc.text || (tagOf(doc, 'description')?.text ?? '') };
}

function parseTag(source: string): Tag {
  const [, word = '', body = ''] = /^@(\w+)\s*(.*)/s.exec(source) ?? [];
  const name = aliases.get(word) ?? word;
  if (name === 'pattern' || name === 'import' || name === 'sample') return { name, text: body, tags: [] };
  const [type, rest] = enclosed(body, '{', '}');
  if (!keyed.includes(name)) return { name, type, text: prose(name === 'type' ? rest : body), tags: [] };
  const [bracketed, after] = enclosed(rest, '[', ']');
  const [, key = '', more = ''] = /^([^\s=]*)\s*(.*)/s.exec(bracketed?.trim() ?? rest) ?? [];
  const text = prose(bracketed === undefined ? more : after).replace(/^[-–—:]\s+/, '');
  const fallback = bracketed !== undefined && more.startsWith('=') ? more.slice(1).trim() : undefined;
  return { name, type, key, optional: bracketed !== undefined, fallback, text, tags: [] };
}

/** What stands between the bracket that `text` starts with and its partner, and what follows. */
function enclosed(text: string, open: string, close: string): [inside: string | undefined, rest: string] {
  for (let index = 0, depth = 0; text.startsWith(open) && index < text.length; index++) {
    if (text[index] === open) depth += 1;
    if (text[index] === close && --depth === 0) return [text.slice(1, index), text.slice(index + 1).trimStart()];
  }
  return [undefined, text];
}

/** Joins the lines that were wrapped, and keeps Markdown's paragraphs, lists, tables, headings and blocks of code. */
function prose(text: string): string {
  const lineBreak = /(?<=[^\s|])[ \t]*\n(?<!^#+ .*\n)[ \t]*(?![-*] |\d+\. |[|>]|#+ )(?=\S)/gm;
  return text
    .trim()
    .replace(/\{@link\w*\s+([^}\s|]+)[\s|]*([^}]*)\}/g, (_, target: string, label: string) => label || target)
    .split(/(\s*```.*?```\s*)/s)
    .map((part, index) => (index % 2 === 1 ? part : part.replace(lineBreak, ' ')))
    .join('');
}
