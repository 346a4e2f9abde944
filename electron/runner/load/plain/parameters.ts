import type { ArrayPattern, Node, ObjectPattern } from '@babel/types';
import { inWords } from '../../../common/words';
import { constantOf } from './constants';
import { withGenerics, withInferredGenerics } from './generics';
import { docOf, joinDocs, noDoc, tagOf, type Doc, type Tag } from './jsdoc';
import { readTag } from './jsdoc-types';
import { mergeOverloads } from './overloads';
import { nullAsAbsent, readWholeType } from './read-type';
import { annotationOf, nameOf, parseSnippet, type Scope } from './scopes';
import {
  callback,
  member,
  objectOf,
  shapeOfValue,
  withoutNullish,
  type Member,
  type Parameter,
  type Shape,
} from './shapes';
import { signaturesOfType, type Signature } from './signatures';
import type { TypeContext } from './type-context';

export function readParameters(signatures: Signature[], context: TypeContext): Parameter[] {
  return mergeOverloads(signatures.map((signature) => ({ signature, parameters: readSignature(signature, context) })));
}

/** `Parameters<typeof f>`. */
export function parametersOf(type: Node, context: TypeContext): Shape | undefined {
  const signatures = signaturesOfType(type, context.scope);
  if (signatures.length === 0) return undefined;
  const all = readParameters(signatures, { ...context, open: [...context.open, { declaration: type, given: [] }] });
  const items = all.filter(({ rest }) => !rest).map((each, index) => ({ ...each, key: String(index) }));
  const rest = all.find((each) => each.rest)?.shape;
  return { kind: 'tuple', items, rest: rest?.kind === 'array' ? rest.item : undefined };
}

function readSignature(signature: Signature, outer: TypeContext): Parameter[] {
  const { node, scope, doc, written } = signature;
  const { generics } = (signature.typeArguments ?? []).reduce<TypeContext>(
    (around, { declaration, inner, given, scope }) => {
      const shapes = given.map((each) => readWholeType(each, { ...around, scope }));
      return withGenerics(declaration, shapes, { ...around, scope: inner });
    },
    { ...outer, generics: templatesIn(doc) },
  );
  const context = withInferredGenerics(node, { ...outer, scope, generics });
  const tags = [...doc.tags, ...(written?.doc === doc ? [] : (written?.doc.tags ?? []))].filter(
    ({ name }) => name === 'param',
  );
  const named = tags.filter(({ key }) => !key?.includes('.'));
  const withoutThis = ({ parameters }: Signature): Node[] => parameters.filter((each) => nameOf(each) !== 'this');

  const inside = insideOf(written ?? signature);
  const earlier = new Map<string, Shape>();

  return withoutThis(signature).map((parameter, index) => {
    const own = (written && withoutThis(written)[index]) ?? parameter;
    const rest = parameter.type === 'RestElement';
    // An overload names its own parameters; a function's type leaves that to the function.
    const pattern = patternOf(
      node.type === 'TSDeclareFunction' || rest !== (own.type === 'RestElement') ? parameter : own,
    );
    const name = nameOf(pattern);
    const tag = name === undefined ? named[index] : named.find(({ key }) => key?.replace(/^\.\.\./, '') === name);
    const inline = docOf(parameter);
    const documented = readTag(tag ?? { ...inline, name: 'param', type: tagOf(inline, 'type')?.type }, tags, context);
    const type = annotationOf(parameter);
    let found: Member = {
      ...documented,
      key: name ?? (pattern.type === 'ArrayPattern' ? 'values' : 'options'),
      shape: type ? readWholeType(type, context) : documented.shape,
      optional: documented.optional || ('optional' in parameter && parameter.optional === true),
      doc: joinDocs(inline, tag ?? noDoc),
    };
    // `height = width` has the type of `width`.
    const source = own.type === 'AssignmentPattern' && own.right.type === 'Identifier' && earlier.get(own.right.name);
    if (source && found.shape.kind === 'untyped') found.shape = source;
    found = withPattern(found, own, inside);
    if (name) earlier.set(name, found.shape);
    if (rest && found.shape.kind !== 'array' && found.shape.kind !== 'tuple') {
      found.shape = { kind: 'array', item: found.shape };
    }
    const destructured = pattern.type === 'ObjectPattern';
    // The properties of a destructured parameter are documented under any name, or under none.
    const helpFor = (path: string): Tag | undefined =>
      tags.find(({ key = '' }) =>
        destructured ? key === path || key.slice(key.indexOf('.') + 1) === path : key === `${name}.${path}`,
      );
    return { ...nullAsAbsent({ ...found, shape: withHelp(found.shape, '', helpFor) }, scope), rest, destructured };
  });
}

/** Where defaults are worked out: there, a parameter hides a constant of the same name. */
function insideOf({ parameters, scope }: Signature): Scope {
  const names = parameters.flatMap(namesIn).filter((name) => name !== 'this');
  const variables = parseSnippet(`var ${names.join()}`);
  return variables
    ? { ...scope, body: [variables], typedefs: [], outer: scope, additions: undefined, addsTo: undefined }
    : scope;
}

function namesIn(node: Node | null): string[] {
  const pattern = node && patternOf(node.type === 'ObjectProperty' ? node.value : node);
  if (pattern?.type === 'ObjectPattern') return pattern.properties.flatMap(namesIn);
  if (pattern?.type === 'ArrayPattern') return pattern.elements.flatMap(namesIn);
  return pattern?.type === 'Identifier' ? [pattern.name] : [];
}

/** Adds what the code itself says: defaults, and the names that it takes apart. */
function withPattern(found: Member, node: Node, scope: Scope): Member {
  const pattern = patternOf(node);
  let { shape, fallback, optional } = found;
  if (node.type === 'AssignmentPattern') {
    // A default that is not a constant is left to the function, which works it out at each call.
    const constant = constantOf(node.right, scope);
    [fallback, optional] = [constant?.varies ? undefined : constant, true];
    if (shape.kind === 'untyped') shape = constant ? shapeOfValue(constant.value) : impliedBy(node.right);
  }
  if (pattern.type === 'ObjectPattern') shape = withProperties(shape, pattern, fallback?.value, scope);
  if (pattern.type === 'ArrayPattern') shape = withItems(shape, pattern, scope);
  return { ...found, shape, fallback, optional };
}

function withProperties(whole: Shape, pattern: ObjectPattern, defaults: unknown, scope: Scope): Shape {
  const shape = withoutNullish(whole);
  const open = shape.kind === 'untyped' || shape.kind === 'any';
  if (shape.kind !== 'object' && !open) return whole;
  const members = new Map((shape.kind === 'object' ? shape.members : []).map((each) => [each.key, each]));
  for (const property of pattern.properties) {
    const key = property.type === 'ObjectProperty' && !property.computed ? nameOf(property.key) : undefined;
    if (key === undefined || property.type !== 'ObjectProperty') continue;
    const known = members.get(key) ?? member(key, { kind: 'untyped' });
    members.set(key, withPattern({ ...known, doc: joinDocs(docOf(property), known.doc) }, property.value, scope));
  }
  for (const [key, value] of Object.entries(Object(defaults))) {
    const known = members.get(key);
    if (known) members.set(key, { ...known, fallback: { value } });
  }
  return objectOf([...members.values()], shape.kind === 'object' ? shape.others : undefined);
}

function withItems(shape: Shape, { elements }: ArrayPattern, scope: Scope): Shape {
  if (shape.kind !== 'tuple' && shape.kind !== 'untyped') return shape;
  const fixed = elements.filter((each) => each?.type !== 'RestElement');
  const known = shape.kind === 'tuple' ? shape.items : fixed.map((_, index) => member(String(index), shape));
  const items = known.map((item, index) => {
    const element = fixed[index];
    const name = element && nameOf(patternOf(element));
    const title: Doc = { text: '', tags: name ? [{ name: 'title', text: inWords(name), tags: [] }] : [] };
    return element ? withPattern({ ...item, doc: joinDocs(item.doc, title) }, element, scope) : item;
  });
  return {
    kind: 'tuple',
    items,
    rest: shape.kind === 'tuple' ? shape.rest : fixed.length < elements.length ? shape : undefined,
  };
}

function withHelp(shape: Shape, prefix: string, helpFor: (path: string) => Tag | undefined): Shape {
  if (shape.kind !== 'object') return shape;
  return objectOf(
    shape.members.map((each) => ({
      ...each,
      doc: joinDocs(helpFor(prefix + each.key) ?? noDoc, each.doc),
      shape: withHelp(each.shape, `${prefix}${each.key}.`, helpFor),
    })),
    shape.others,
  );
}

/** The type of a default that is not a constant, where its first word gives it away. */
function impliedBy(node: Node): Shape {
  const head = 'callee' in node ? node.callee : node;
  const name = nameOf(head.type === 'MemberExpression' ? head.object : head) ?? '';
  if (node.type === 'NewExpression' && name === 'Date') return { kind: 'date' };
  if (node.type === 'TemplateLiteral') return { kind: 'string' };
  const arithmetic =
    node.type === 'UnaryExpression'
      ? node.operator === '-'
      : node.type === 'BinaryExpression' && /^[-*/%]/.test(node.operator);
  if (arithmetic || /^(Math|Number|Infinity|Date|parseInt|parseFloat)$/.test(name)) return { kind: 'number' };
  return /Function/.test(node.type) ? callback : { kind: 'untyped' };
}

function templatesIn({ tags }: Doc): Map<string, Shape> {
  const names = tags.flatMap(({ name, text }) => (name === 'template' ? (text.match(/\b[A-Z]\w*/g) ?? []) : []));
  return new Map(names.map((name) => [name, { kind: 'any' }]));
}

function patternOf(node: Node): Node {
  if (node.type === 'AssignmentPattern') return node.left;
  return node.type === 'RestElement' ? node.argument : node;
}
