import type { Node, TSTypeElement } from '@babel/types';
import { inWords } from '../../../common/words';
import { constantOf } from './constants';
import { resolveNode } from './declarations';
import { readConditional, readMapped } from './generics';
import { docOf } from './jsdoc';
import { readDeclared, readProperty, readReference, typeOfValue } from './named-types';
import { isPackage, nameOf, type Scope } from './scopes';
import {
  any,
  callback,
  member,
  objectOf,
  shapeOfValue,
  unionOf,
  withoutNullish,
  type Member,
  type Shape,
} from './shapes';
import type { TypeContext } from './type-context';
import { indexed, intersect, keysOf, plainestOf, recordOf } from './type-operators';

export const mostTypes = 3000;
const deepest = 12;
const keywords: Partial<Record<Node['type'], Shape>> = {
  TSStringKeyword: { kind: 'string' },
  TSTemplateLiteralType: { kind: 'string' },
  TSNumberKeyword: { kind: 'number' },
  TSBooleanKeyword: { kind: 'boolean' },
  TSBigIntKeyword: { kind: 'bigint' },
  TSFunctionType: callback,
  TSMethodSignature: callback,
  TSConstructorType: callback,
  TSSymbolKeyword: { kind: 'opaque', name: 'symbol' },
  TSThisType: { kind: 'opaque', name: 'this' },
  TSInferType: any,
  TSAnyKeyword: any,
  TSUnknownKeyword: any,
  TSObjectKeyword: any,
  TSNullKeyword: { kind: 'literal', value: null },
  TSUndefinedKeyword: { kind: 'literal', value: undefined },
  TSVoidKeyword: { kind: 'literal', value: undefined },
  TSNeverKeyword: { kind: 'union', options: [] },
};

/** A type that expands into thousands of fields makes no usable form, and is better entered as JSON. */
export function readWholeType(node: Node, context: TypeContext): Shape {
  const budget = { left: mostTypes };
  const shape = readType(node, { ...context, budget });
  return budget.left < 0 ? unresolved(node.type === 'TSTypeAnnotation' ? node.typeAnnotation : node) : shape;
}

export function readType(node: Node, context: TypeContext): Shape {
  const within = context.budget.left-- > 0 && context.open.length < deepest;
  return (within ? (keywords[node.type] ?? readCompound(node, context)) : undefined) ?? unresolved(node);
}

function readCompound(node: Node, context: TypeContext): Shape | undefined {
  const read = (each: Node | null | undefined): Shape => (each ? readType(each, context) : any);
  const { scope } = context;
  switch (node.type) {
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
    case 'TSOptionalType':
    case 'TSRestType':
      return read(node.typeAnnotation);
    case 'TSNamedTupleMember':
      return read(node.elementType);
    case 'TSLiteralType': {
      const constant = constantOf(node.literal, scope);
      return constant ? shapeOfValue(constant.value, true) : { kind: 'string' };
    }
    case 'TSArrayType':
      return { kind: 'array', item: read(node.elementType) };
    case 'TSTupleType':
      return readTuple(node.elementTypes, context);
    case 'TSUnionType':
      return (isPackage(scope) ? plainestOf : unionOf)(node.types.map(read));
    case 'TSIntersectionType':
      return node.types.map(read).reduce(intersect, any);
    case 'TSTypeLiteral':
      return readMembers(node.members, context);
    case 'TSInterfaceBody':
      return readMembers(node.body, context);
    case 'TSTypeOperator':
      return node.operator === 'keyof' ? keysOf(read(node.typeAnnotation)) : read(node.typeAnnotation);
    case 'TSIndexedAccessType':
      return readProperty(node, context) ?? indexed(read(node.objectType), read(node.indexType));
    case 'TSTypeQuery':
      return typeOfValue(node.exprName, context);
    case 'TSConditionalType':
      return readConditional(node, context);
    case 'TSMappedType':
      return readMapped(node, context);
    case 'TSImportType':
      return readDeclared(resolveNode(node, scope), node.typeParameters?.params.map(read) ?? [], context);
    case 'TSTypeReference':
      return readReference(node.typeName, node.typeParameters, context);
    case 'TSExpressionWithTypeArguments':
      return readReference(node.expression, node.typeParameters, context) ?? unresolved(node.expression);
  }
  return undefined;
}

function readMembers(elements: TSTypeElement[], context: TypeContext): Shape {
  if (elements.some(({ type }) => /^TS(Call|Construct)SignatureDeclaration$/.test(type))) return callback;
  // `{ valueOf(): number }` is how a package asks for a number, and `{ toString(): string }` for text.
  const [only] = elements;
  if (
    elements.length === 1 &&
    only?.type === 'TSMethodSignature' &&
    /^(valueOf|toString)$/.test(nameOf(only.key) ?? '')
  )
    return only.typeAnnotation ? readType(only.typeAnnotation, context) : any;
  const members = elements.flatMap((each): Member[] => {
    if (each.type !== 'TSPropertySignature' && each.type !== 'TSMethodSignature') return [];
    const key = each.computed ? undefined : nameOf(each.key);
    const type = each.type === 'TSMethodSignature' ? each : each.typeAnnotation;
    const shape: Shape = type ? readType(type, context) : { kind: 'untyped' };
    if (key === undefined) return [];
    return [nullAsAbsent(member(key, shape, { optional: each.optional === true, doc: docOf(each) }), context.scope)];
  });
  const signature = elements.find((each) => each.type === 'TSIndexSignature');
  const others = signature?.typeAnnotation ? readType(signature.typeAnnotation, context) : undefined;
  return members.length > 0 || !others ? objectOf(members, others) : recordOf({ kind: 'string' }, others);
}

/**
 * A form sends null for an empty field that takes it, and a package's defaults apply only to what is absent. So in a
 * package's types, `limit?: number | null` is read as `limit?: number`.
 */
export function nullAsAbsent(found: Member, scope: Scope): Member {
  if (!found.optional || !isPackage(scope)) return found;
  return { ...found, shape: withoutNullish(found.shape) };
}

function readTuple(elements: Node[], context: TypeContext): Shape | undefined {
  const last = elements.at(-1);
  const rest = last?.type === 'TSRestType' ? readType(last, context) : undefined;
  const fixed = rest ? elements.slice(0, -1) : elements;
  if (fixed.some(({ type }) => type === 'TSRestType') || (rest && rest.kind !== 'array')) return undefined;
  const items = fixed.map((each, index) => {
    const named = each.type === 'TSNamedTupleMember' ? each : undefined;
    const tags = named ? [{ name: 'title', text: inWords(named.label.name), tags: [] }] : [];
    const optional = named?.optional === true || each.type === 'TSOptionalType';
    return member(String(index), readType(each, context), { optional, doc: { text: '', tags } });
  });
  return { kind: 'tuple', items, rest: rest?.item };
}

function unresolved(node: Node): Shape {
  const name = node.type === 'TSTypeReference' ? node.typeName : node;
  return { kind: 'unresolved', name: nameOf(name.type === 'TSQualifiedName' ? name.right : name) ?? '' };
}
