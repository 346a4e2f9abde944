// What a name in a type stands for: an alias, an interface, an enum, a class, or a type of the platform.
import type { Node, TSIndexedAccessType, TSTypeParameterInstantiation } from '@babel/types';
import { constantOf } from './constants';
import { exportOf, namesIn, resolveNode, type Declaration } from './declarations';
import { withGenerics } from './generics';
import { annotationOf, isPackage, nameOf, type Scope } from './scopes';
import { any, callback, isSame, shapeOfValue, unionOf, type Literal, type Shape } from './shapes';
import { isPlatformClass, standardTypes } from './standard-types';
import type { TypeContext } from './type-context';
import { builtInTypes, intersect, isEmptyObject, sdkTypes } from './type-operators';

export function readReference(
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
  const found = resolveNode(name, scope);
  const whole = namesIn(name).join('.');
  if (whole === 'Parameters' && first && found.length === 0) return context.parametersOf(first, context);
  const given = written?.params.map((each) => context.readType(each, context)) ?? [];
  const known = readDeclared(found, given, context) ?? builtInTypes.get(whole)?.(given[0] ?? any, given[1] ?? any);
  if (known) return known;
  // One member of an enum.
  const constant = name.type === 'Identifier' ? undefined : constantOf(name, scope);
  if (constant) return shapeOfValue(constant.value, true);
  if (found.length > 0 || builtInTypes.has(whole)) return undefined;
  const standard = { ...scope, file: 'standard.d.ts', body: standardTypes(), typedefs: [] };
  const outermost = { ...standard, outer: undefined, additions: undefined, addsTo: undefined };
  return (
    readDeclared(resolveNode(name, outermost), given, context) ??
    (isPlatformClass(whole) ? { kind: 'opaque', name: whole } : undefined)
  );
}

export function readDeclared(declarations: Declaration[], given: Shape[], context: TypeContext): Shape | undefined {
  // After `import Name = require('…')`, the name stands for what that module assigns to `export =`.
  const [only] = declarations;
  const meant = declarations.length === 1 && only?.kind === 'module' ? exportOf(only.scope, 'default') : declarations;
  const shapes = meant.flatMap((each) => {
    if (each.kind === 'sdk') return sdkTypes.get(each.name ?? '')?.() ?? [];
    if (each.kind === 'builtin') return builtinType(each.name ?? '');
    if (each.kind === 'module') return [];
    const declaration =
      each.kind === 'node' ? each.node : (each.doc.tags.find(({ key }) => key === each.name) ?? each.doc);
    const again = context.open.find(
      (open) => open.declaration === declaration && open.given.every((shape, index) => isSame(shape, given[index])),
    );
    if (again) return { kind: 'recursive', target: () => again.shape ?? any } satisfies Shape;
    const open: TypeContext['open'][number] = { declaration, given };
    const inner = { ...context, scope: each.scope, generics: new Map(), open: [...context.open, open] };
    open.shape =
      each.kind === 'node'
        ? readDeclaration(each.node, withGenerics(each.node, given, inner))
        : context.readTypedef(each.name, each.doc, inner);
    return open.shape ?? [];
  });
  return shapes.length > 1 ? shapes.reduce<Shape | undefined>(intersect, any) : shapes[0];
}

function readDeclaration(node: Node, context: TypeContext): Shape | undefined {
  if (node.type === 'TSTypeAliasDeclaration') return context.readType(node.typeAnnotation, context);
  if (node.type === 'TSInterfaceDeclaration') {
    const parents = (node.extends ?? []).map((each) => context.readType(each, context));
    const own = context.readType(node.body, context);
    // A package's options often extend those of a Node stream, whose types are not at hand. Its own are still of use.
    const areOptions = own.kind === 'object' && !isEmptyObject(own) && own.members.every(({ optional }) => optional);
    const known =
      areOptions && isPackage(context.scope) ? parents.filter(({ kind }) => kind !== 'unresolved') : parents;
    return [...known, own].reduce(intersect, any);
  }
  if (node.type === 'ClassDeclaration') {
    const isData = node.body.body.every((each) =>
      'kind' in each ? each.kind === 'constructor' : each.type === 'ClassProperty',
    );
    return { kind: 'opaque', name: nameOf(node.id) ?? '', isData: isData && !isPackage(context.scope) };
  }
  const members = node.type === 'TSEnumDeclaration' ? constantOf(node, context.scope) : undefined;
  const entries = members && Object.entries(members.value as Record<string, Literal>);
  return entries && unionOf(entries.map(([name, value]) => ({ kind: 'literal', value, name })));
}

/** `Options['key']`, without reading the interface's other properties, of which there may be hundreds. */
export function readProperty({ objectType, indexType }: TSIndexedAccessType, context: TypeContext): Shape | undefined {
  if (objectType.type !== 'TSTypeReference' || indexType.type !== 'TSLiteralType') return undefined;
  if (context.generics.has(nameOf(objectType.typeName) ?? '')) return undefined;
  for (const each of resolveNode(objectType.typeName, context.scope)) {
    if (each.kind !== 'node' || each.node.type !== 'TSInterfaceDeclaration') continue;
    const found = each.node.body.body.find((one) => 'key' in one && nameOf(one.key) === nameOf(indexType.literal));
    if (found?.type !== 'TSPropertySignature' || !found.typeAnnotation) continue;
    const given = objectType.typeParameters?.params.map((one) => context.readType(one, context)) ?? [];
    const open = [...context.open, { declaration: found, given }];
    const inner = { ...context, scope: each.scope, generics: new Map(), open };
    return context.readType(found.typeAnnotation, withGenerics(each.node, given, inner));
  }
  return undefined;
}

/** `typeof name`: the type that the value is declared with, else that of the value itself. */
export function typeOfValue(name: Node, context: TypeContext): Shape | undefined {
  const constant = constantOf(name, context.scope);
  if (constant) return shapeOfValue(constant.value, isExact(name, context.scope));
  for (const each of resolveNode(name, context.scope)) {
    if (each.kind !== 'node') continue;
    const { node, scope } = each;
    if (/^(Function|Class)Declaration$|^TSDeclareFunction$/.test(node.type)) return callback;
    const type =
      node.type === 'VariableDeclarator' || node.type === 'TSPropertySignature' ? annotationOf(node) : undefined;
    if (type)
      return context.readType(type, { ...context, scope, open: [...context.open, { declaration: node, given: [] }] });
  }
  return undefined;
}

/** Whether `typeof name` keeps literal types. */
function isExact(name: Node, scope: Scope): boolean {
  return resolveNode(name, scope).some((each) => {
    if (each.kind !== 'node' || each.node.type !== 'VariableDeclarator')
      return each.kind === 'node' && each.node.type === 'TSEnumDeclaration';
    return each.node.init?.type !== 'ObjectExpression' && each.node.init?.type !== 'ArrayExpression';
  });
}

/** Most of what a parameter takes from Node's modules is a stream, a socket or the like. */
function builtinType(name: string): Shape | [] {
  if (/^(PathLike|PathOrFileDescriptor|BinaryLike)$/.test(name)) return { kind: 'string' };
  const isClass =
    /(Stream|Socket|Server|Emitter|Message|Response|Agent|Process|Object|Handle)$|^(Readable|Writable|Duplex|Transform)$/;
  return builtInTypes.get(name)?.(any, any) ?? (isClass.test(name) ? { kind: 'opaque', name } : []);
}
