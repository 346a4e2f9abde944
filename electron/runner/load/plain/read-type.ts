import type { Node, TSTypeElement, TSTypeParameterInstantiation } from '@babel/types';
import { inWords } from '../../../common/words';
import { constantOf } from './constants';
import { memberOf, moduleOf, resolveNode, type Declaration } from './declarations';
import { docOf } from './jsdoc';
import { readTypedef } from './jsdoc-types';
import { nameOf, type Scope } from './scopes';
import { callback, member, objectOf, shapeOfValue, unionOf, type Literal, type Member, type Shape } from './shapes';
import { builtInTypes, indexed, intersect, keysOf, recordOf, sdkTypes } from './type-operators';

export interface TypeContext {
  scope: Scope;
  generics: ReadonlyMap<string, Shape>;
  /** The named types that are being read, outermost first, to notice one that contains itself. */
  open: { declaration: object; given: Shape[]; shape?: Shape }[];
  /** How many more types may be read for this parameter. */
  budget: { left: number };
  /** The zod schema that the script exports under this name, for `z.infer`. */
  schemaNamed(name: string, scope: Scope): Shape | undefined;
}

export const mostTypes = 3000;
const deepest = 10;
const any: Shape = { kind: 'any' };
const keywords: Partial<Record<Node['type'], Shape>> = {
  TSStringKeyword: { kind: 'string' },
  TSTemplateLiteralType: { kind: 'string' },
  TSNumberKeyword: { kind: 'number' },
  TSBooleanKeyword: { kind: 'boolean' },
  TSBigIntKeyword: { kind: 'bigint' },
  TSFunctionType: callback,
  TSMethodSignature: callback,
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
      return unionOf(node.types.map(read));
    case 'TSIntersectionType':
      return node.types.map(read).reduce(intersect, any);
    case 'TSTypeLiteral':
      return readMembers(node.members, context);
    case 'TSTypeOperator':
      return node.operator === 'keyof' ? keysOf(read(node.typeAnnotation)) : read(node.typeAnnotation);
    case 'TSIndexedAccessType':
      return indexed(read(node.objectType), read(node.indexType));
    case 'TSTypeQuery': {
      const constant = constantOf(node.exprName, scope);
      return constant && shapeOfValue(constant.value, isExact(node.exprName, scope));
    }
    case 'TSMappedType': {
      const shape = recordOf(read(node.typeParameter.constraint), any);
      const valueFor = (key: Shape): Shape =>
        readType(node.typeAnnotation ?? node, {
          ...context,
          generics: new Map(context.generics).set(node.typeParameter.name, key),
        });
      if (node.nameType || shape.kind !== 'object')
        return node.nameType ? undefined : recordOf({ kind: 'string' }, valueFor(any));
      const optional = node.optional === true || node.optional === '+';
      return objectOf(
        shape.members.map(({ key }) => member(key, valueFor({ kind: 'literal', value: key }), { optional })),
      );
    }
    case 'TSImportType': {
      const found = moduleOf(node.argument.value, scope).flatMap((each) =>
        memberOf(each, nameOf(node.qualifier) ?? ''),
      );
      return readDeclared(found, node.typeParameters?.params.map(read) ?? [], context);
    }
    case 'TSTypeReference':
      return readReference(node.typeName, node.typeParameters, context);
    case 'TSExpressionWithTypeArguments':
      return readReference(node.expression, node.typeParameters, context) ?? unresolved(node.expression);
  }
  return undefined;
}

function readReference(
  name: Node,
  written: TSTypeParameterInstantiation | null | undefined,
  context: TypeContext,
): Shape | undefined {
  const { scope, generics } = context;
  const [first] = written?.params ?? [];
  if (name.type === 'TSQualifiedName' && /^(infer|output)$/.test(name.right.name) && first?.type === 'TSTypeQuery') {
    const schemaName = nameOf(first.exprName) ?? '';
    return context.schemaNamed(schemaName, scope) ?? { kind: 'unresolved', name: `z.infer<typeof ${schemaName}>` };
  }
  const generic = generics.get(nameOf(name) ?? '');
  if (generic) return generic;
  const given = written?.params.map((each) => readType(each, context)) ?? [];
  const declared = readDeclared(resolveNode(name, scope), given, context);
  if (declared || name.type === 'Identifier')
    return declared ?? builtInTypes.get(nameOf(name) ?? '')?.(given[0] ?? any, given[1] ?? any);
  // One member of an enum.
  const constant = constantOf(name, scope);
  return constant && shapeOfValue(constant.value, true);
}

function readDeclared(declarations: Declaration[], given: Shape[], context: TypeContext): Shape | undefined {
  const shapes = declarations.flatMap((each) => {
    if (each.kind === 'sdk') return sdkTypes.get(each.name ?? '')?.() ?? [];
    if (each.kind === 'module') return [];
    const declaration =
      each.kind === 'node' ? each.node : (each.doc.tags.find(({ key }) => key === each.name) ?? each.doc);
    const again = context.open.find(
      (open) => open.declaration === declaration && open.given.every((shape, index) => shape === given[index]),
    );
    if (again) return { kind: 'recursive', target: () => again.shape ?? any } satisfies Shape;
    const open: TypeContext['open'][number] = { declaration, given };
    const inner = { ...context, scope: each.scope, generics: new Map(), open: [...context.open, open] };
    open.shape =
      each.kind === 'node'
        ? readDeclaration(each.node, withGenerics(each.node, given, inner))
        : readTypedef(each.name, each.doc, inner);
    return open.shape ?? [];
  });
  return shapes.length > 1 ? shapes.reduce<Shape | undefined>(intersect, any) : shapes[0];
}

function readDeclaration(node: Node, context: TypeContext): Shape | undefined {
  if (node.type === 'TSTypeAliasDeclaration') return readType(node.typeAnnotation, context);
  if (node.type === 'TSInterfaceDeclaration') {
    const parents = (node.extends ?? []).map((each) => readType(each, context));
    return [...parents, readMembers(node.body.body, context)].reduce(intersect, any);
  }
  const members = node.type === 'TSEnumDeclaration' ? constantOf(node, context.scope) : undefined;
  const entries = members && Object.entries(members.value as Record<string, Literal>);
  return entries && unionOf(entries.map(([name, value]) => ({ kind: 'literal', value, name })));
}

/** A type parameter that is not given stands for its default, else for its constraint. */
export function withGenerics(node: Node, given: Shape[], context: TypeContext): TypeContext {
  const declared = 'typeParameters' in node ? node.typeParameters : undefined;
  const generics = new Map(context.generics);
  const inner = { ...context, generics };
  for (const [index, parameter] of (declared?.type === 'TSTypeParameterDeclaration' ? declared.params : []).entries()) {
    const implied = parameter.default ?? parameter.constraint;
    generics.set(parameter.name, given[index] ?? (implied ? readType(implied, inner) : any));
  }
  return inner;
}

function readMembers(elements: TSTypeElement[], context: TypeContext): Shape {
  const members = elements.flatMap((each): Member[] => {
    if (each.type !== 'TSPropertySignature' && each.type !== 'TSMethodSignature') return [];
    const key = each.computed ? undefined : nameOf(each.key);
    const type = each.type === 'TSMethodSignature' ? each : each.typeAnnotation;
    const shape: Shape = type ? readType(type, context) : { kind: 'untyped' };
    return key === undefined ? [] : [member(key, shape, { optional: each.optional === true, doc: docOf(each) })];
  });
  const signature = elements.find((each) => each.type === 'TSIndexSignature');
  const others = signature?.typeAnnotation ? readType(signature.typeAnnotation, context) : undefined;
  return members.length > 0 || !others ? objectOf(members, others) : recordOf({ kind: 'string' }, others);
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

/** Whether `typeof name` keeps literal types. */
function isExact(name: Node, scope: Scope): boolean {
  return resolveNode(name, scope).some((each) => {
    if (each.kind !== 'node' || each.node.type !== 'VariableDeclarator')
      return each.kind === 'node' && each.node.type === 'TSEnumDeclaration';
    return each.node.init?.type !== 'ObjectExpression' && each.node.init?.type !== 'ArrayExpression';
  });
}

function unresolved(node: Node): Shape {
  const name = node.type === 'TSTypeReference' ? node.typeName : node;
  return { kind: 'unresolved', name: nameOf(name.type === 'TSQualifiedName' ? name.right : name) ?? '' };
}
