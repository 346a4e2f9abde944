import type { Node } from '@babel/types';
import { constantOf } from './constants';
import type { Doc, Tag } from './jsdoc';
import { readType } from './read-type';
import { parseSnippet, type Scope } from './scopes';
import { member, objectOf, type Member, type Shape } from './shapes';
import type { TypeContext } from './type-context';

/** JSDoc's older spellings are rewritten, and the rest is TypeScript already. */
export function parseDocType(text: string): Node | undefined {
  const type = text
    .trim()
    .replace(/^\.\.\.(.*)/s, '($1)[]')
    .replace(/=$/, '')
    .replace(/^\?(.+)|^([\w.]+)\?$/s, '($1$2) | null')
    .replace(/('[^']*'|"[^"]*")|\.(?=<)|!(?=\w)|(\*|^\?$)/g, (_, quoted = '', star?: string) =>
      star ? 'any' : quoted,
    );
  const statement = parseSnippet(`type Written = ${type};`);
  return statement?.type === 'TSTypeAliasDeclaration' ? statement.typeAnnotation : undefined;
}

/** What `tag` says of a parameter or a property, with what dotted tags among `tags` say of its parts. */
export function readTag(tag: Tag, tags: Tag[], context: TypeContext): Member {
  const { key = '', type } = tag;
  const partsUnder = (prefix: string): Member[] =>
    tags
      .filter((each) => each.key?.startsWith(prefix) && !each.key.slice(prefix.length).includes('.'))
      .map((each) => ({ ...readTag(each, tags, context), key: each.key?.slice(prefix.length) ?? '' }));
  const [properties, itemProperties] = [partsUnder(`${key}.`), partsUnder(`${key}[].`)];
  let shape = readDocType(type, context);
  if (properties.length > 0 && ['any', 'untyped'].includes(shape.kind)) shape = objectOf(properties);
  else if (itemProperties.length > 0) shape = { kind: 'array', item: objectOf(itemProperties) };
  const optional = tag.optional === true || type?.trim().endsWith('=') === true;
  return member(key, shape, { optional, doc: tag, fallback: fallbackOf(tag, shape, context.scope) });
}

export function readTypedef(name: string, { tags }: Doc, context: TypeContext): Shape {
  const start = tags.findIndex((tag) => tag.name === 'typedef' && tag.key === name);
  const end = tags.findIndex((tag, index) => index > start && tag.name === 'typedef');
  const properties = tags
    .slice(start + 1, end < 0 ? undefined : end)
    .flatMap((tag) => (tag.name === 'property' ? { ...tag, key: `${name}.${tag.key}` } : []));
  return readTag({ name: 'typedef', text: '', tags: [], ...tags[start] }, properties, context).shape;
}

function readDocType(type: string | undefined, context: TypeContext): Shape {
  if (type === undefined) return { kind: 'untyped' };
  const node = parseDocType(type);
  return node ? readType(node, context) : { kind: 'unresolved', name: type };
}

function fallbackOf({ fallback }: Tag, shape: Shape, scope: Scope): Member['fallback'] {
  if (fallback === undefined) return undefined;
  const statement = parseSnippet(`(${fallback})`);
  const constant = statement?.type === 'ExpressionStatement' ? constantOf(statement.expression, scope) : undefined;
  // JSDoc allows text without quotes: [name=John Doe].
  return constant ?? (shape.kind === 'string' && !/[(.]/.test(fallback) ? { value: fallback } : undefined);
}
