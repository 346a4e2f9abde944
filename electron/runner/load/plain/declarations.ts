// Follows a name to what declares it, through imports, exports and namespaces of every style.
import { isBuiltin } from 'node:module';
import type { Node, Statement } from '@babel/types';
import { isExports } from '../exports-anything';
import { docOf, joinDocs, noDoc, type Doc } from './jsdoc';
import { remembering } from './look-ups';
import { annotationOf, blockScope, nameOf, type Scope } from './scopes';

/** A name can have several: overloads, merged interfaces, a type beside a value. */
export type Declaration =
  | { kind: 'node'; node: Node; scope: Scope; doc: Doc }
  | { kind: 'typedef'; name: string; scope: Scope; doc: Doc }
  | { kind: 'module'; scope: Scope }
  /** The SDK or one of its exports. */
  | { kind: 'sdk'; name?: string }
  /** One of Node's own modules, or one of its exports. */
  | { kind: 'builtin'; name?: string };

const remembered = remembering<Declaration>();

/** What an expression or a type name stands for: `a`, `a.b`, `require('a').b`. Anything else stands for itself. */
export function resolveNode(node: Node, scope: Scope, doc = noDoc): Declaration[] {
  const member = (owner: Node, name = ''): Declaration[] => memberOfAny(resolveNode(owner, scope), name);
  let found: Declaration[];
  if (isExports(node)) found = [{ kind: 'module', scope }];
  else if (node.type === 'Identifier') found = lookUp(node.name, scope);
  else if (node.type === 'TSQualifiedName') found = member(node.left, node.right.name);
  else if (node.type === 'MemberExpression' && !node.computed) found = member(node.object, nameOf(node.property));
  else if (node.type === 'TSExternalModuleReference') found = moduleOf(node.expression.value, scope);
  else if (node.type === 'TSImportType')
    found = namesIn(node.qualifier).reduce(memberOfAny, moduleOf(node.argument.value, scope));
  else if (node.type === 'CallExpression' && (nameOf(node.callee) === 'require' || node.callee.type === 'Import'))
    found = moduleOf(nameOf(node.arguments[0]), scope);
  else if (node.type === 'AwaitExpression') found = resolveNode(node.argument, scope);
  else if (node.type === 'TSNonNullExpression' || node.type === 'TSInstantiationExpression')
    found = resolveNode(node.expression, scope);
  else return [{ kind: 'node', node, scope, doc }];
  // What is written where a thing is exported comes before what is written where it is declared.
  return found.map((each) => (each.kind === 'node' ? { ...each, doc: joinDocs(doc, each.doc) } : each));
}

/** The parts of `a.b.c`. */
export function namesIn(name: Node | null | undefined): string[] {
  if (name?.type === 'TSQualifiedName') return [...namesIn(name.left), name.right.name];
  return name?.type === 'Identifier' ? [name.name] : [];
}

function moduleOf(specifier: string | undefined, scope: Scope): Declaration[] {
  if (specifier === 'toolcrib') return [{ kind: 'sdk' }];
  if (specifier !== undefined && isBuiltin(specifier)) return [{ kind: 'builtin' }];
  const imported = specifier === undefined ? undefined : scope.imported(specifier);
  return imported ? [{ kind: 'module', scope: imported }] : [];
}

/** Where a value and a namespace share a name, the namespace is asked first, which spares reading the value's type. */
function memberOfAny(owners: Declaration[], name: string): Declaration[] {
  const inModules = owners.flatMap((each) => (each.kind === 'module' ? memberOf(each, name) : []));
  return inModules.length > 0
    ? inModules
    : owners.flatMap((each) => (each.kind === 'module' ? [] : memberOf(each, name)));
}

export function memberOf(owner: Declaration, name: string): Declaration[] {
  if (owner.kind === 'sdk' || owner.kind === 'builtin') return owner.name ? [] : [{ kind: owner.kind, name }];
  if (owner.kind === 'module') return exportOf(owner.scope, name);
  if (owner.kind === 'typedef') return [];
  const { node, scope } = owner;
  return remembered(scope, `member ${node.type} ${node.start} ${name}`, () => membersIn(node, name, scope));
}

/** The members of a value, from the way it is written or from its type. */
function membersIn(node: Node, name: string, scope: Scope): Declaration[] {
  const inner = (each: Node | null | undefined): Declaration[] =>
    each ? resolveNode(each, scope).flatMap((found) => memberOf(found, name)) : [];
  const orElse = (own: Declaration[], other: () => Declaration[]): Declaration[] => (own.length > 0 ? own : other());
  const named = (members: Node[]): Declaration[] =>
    members.flatMap((each) =>
      'key' in each && nameOf(each.key) === name ? { kind: 'node', node: each, scope, doc: docOf(each) } : [],
    );
  switch (node.type) {
    case 'VariableDeclarator':
      return orElse(inner(node.init), () => inner(annotationOf(node)));
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSExpressionWithTypeArguments':
      return inner(node.expression);
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
    case 'TSTypeAliasDeclaration':
    case 'TSPropertySignature':
      return inner(node.typeAnnotation);
    case 'TSTypeReference':
      return inner(node.typeName);
    case 'TSTypeQuery':
      return inner(node.exprName);
    case 'TSIntersectionType':
      return node.types.flatMap(inner);
    case 'TSTypeLiteral':
      return named(node.members);
    case 'TSInterfaceDeclaration':
      return orElse(named(node.body.body), () => (node.extends ?? []).flatMap(inner));
    case 'ClassDeclaration':
      return orElse(named(node.body.body), () => inner(node.superClass));
    case 'NewExpression':
      return inner(node.callee);
    case 'ObjectExpression':
      return node.properties.flatMap((each) => {
        if (each.type === 'SpreadElement') return inner(each.argument);
        if (nameOf(each.key) !== name) return [];
        return resolveNode(each.type === 'ObjectMethod' ? each : each.value, scope, docOf(each));
      });
  }
  return [];
}

export function exportOf(scope: Scope, name: string): Declaration[] {
  const found = writtenExportOf(scope, name);
  // In a namespace, in a declaration file and for a typedef, `export` may be left out.
  return found.length > 0 ? found : declaredIn(scope, name);
}

function writtenExportOf(scope: Scope, name: string): Declaration[] {
  return remembered(scope, `export ${name}`, () => {
    const own = scope.body.flatMap((statement) => exportedBy(statement, name, scope));
    if (own.length > 0) return withoutRepeats([...own, ...addedTo(scope, name)]);
    return name === 'default' ? [] : starExportOf(scope, name);
  });
}

/** An index may have hundreds of `export *`. The file that is named like the export is tried first. */
function starExportOf(scope: Scope, name: string): Declaration[] {
  const all = scope.body.flatMap((each) => (each.type === 'ExportAllDeclaration' ? each.source.value : []));
  const likely = all.filter((specifier) => specifier.split(/[/.]/).includes(name));
  // One file may keep to itself a name that another exports, so a written `export` is looked for in all of them first.
  for (const find of [writtenExportOf, declaredIn]) {
    for (const specifier of new Set([...likely, ...all])) {
      if (!scope.mayExport(specifier, name)) continue;
      const [from] = moduleOf(specifier, scope);
      const found = from?.kind === 'module' ? find(from.scope, name) : from ? memberOf(from, name) : [];
      if (found.length > 0) return found;
    }
  }
  return [];
}

function exportedBy(statement: Statement, name: string, scope: Scope): Declaration[] {
  const resolve = (node: Node): Declaration[] => resolveNode(node, scope, docOf(statement));
  const whole = (node: Node): Declaration[] =>
    name === 'default'
      ? resolve(node).flatMap((each) => (each.kind === 'module' ? memberOf(each, name) : each))
      : memberOfAny(resolve(node), name);
  if (statement.type === 'ExportDefaultDeclaration') return name === 'default' ? resolve(statement.declaration) : [];
  if (statement.type === 'TSExportAssignment') return whole(statement.expression);
  if (statement.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression') {
    let { left, right } = statement.expression;
    const targets = [left];
    for (; right.type === 'AssignmentExpression'; { left, right } = right) targets.push(right.left);
    if (targets.some(isExports)) return whole(right);
    const named = targets.some(
      (each) => each.type === 'MemberExpression' && isExports(each.object) && nameOf(each.property) === name,
    );
    return named ? resolve(right) : [];
  }
  if (statement.type !== 'ExportNamedDeclaration') return [];
  const specifier = statement.specifiers.find(({ exported }) => nameOf(exported) === name);
  if (!specifier) return declaredBy(statement, name, scope);
  if (!statement.source) return specifier.type === 'ExportSpecifier' ? resolve(specifier.local) : [];
  const from = moduleOf(statement.source.value, scope);
  return specifier.type === 'ExportSpecifier'
    ? from.flatMap((each) => memberOf(each, nameOf(specifier.local) ?? ''))
    : from;
}

function lookUp(name: string, scope: Scope): Declaration[] {
  const merged = scope.addsTo ? exportOf(scope.addsTo, name) : [];
  const found = merged.length > 0 ? merged : declaredIn(scope, name);
  return found.length === 0 && scope.outer ? lookUp(name, scope.outer) : found;
}

function declaredIn(scope: Scope, name: string): Declaration[] {
  return remembered(scope, `local ${name}`, () => [
    ...scope.body.flatMap((statement) => declaredBy(statement, name, scope)),
    ...addedTo(scope, name),
    ...scope.typedefs
      .filter(({ tags }) => tags.some((tag) => tag.name === 'typedef' && tag.key === name))
      .map((doc): Declaration => ({ kind: 'typedef', name, scope, doc })),
  ]);
}

function addedTo(scope: Scope, name: string): Declaration[] {
  return (scope.additions?.() ?? []).flatMap((added) => added.body.flatMap((each) => declaredBy(each, name, added)));
}

function withoutRepeats(declarations: Declaration[]): Declaration[] {
  return [...new Map(declarations.map((each) => [each.kind === 'node' ? each.node : each, each])).values()];
}

function declaredBy(statement: Statement, name: string, scope: Scope): Declaration[] {
  const exported = statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration';
  const node = exported ? statement.declaration : statement;
  const here = (each: Node): Declaration[] => [{ kind: 'node', node: each, scope, doc: docOf(statement) }];
  if (node?.type === 'ImportDeclaration') {
    const specifier = node.specifiers.find(({ local }) => local.name === name);
    const from = specifier ? moduleOf(node.source.value, scope) : [];
    if (specifier?.type === 'ImportSpecifier')
      return from.flatMap((each) => memberOf(each, nameOf(specifier.imported) ?? ''));
    // The default of a CommonJS module is the module itself.
    return specifier?.type === 'ImportDefaultSpecifier'
      ? [...from.flatMap((each) => memberOf(each, 'default')), ...from]
      : from;
  }
  if (node?.type === 'VariableDeclaration') {
    return node.declarations.flatMap((declarator) => {
      const { id } = declarator;
      if (id.type !== 'ObjectPattern') return nameOf(id) === name ? here(declarator) : [];
      const taken = id.properties.find((each) => each.type === 'ObjectProperty' && nameOf(each.value) === name);
      return taken?.type === 'ObjectProperty' ? membersIn(declarator, nameOf(taken.key) ?? '', scope) : [];
    });
  }
  if (!node || !('id' in node) || node.id?.type !== 'Identifier' || node.id.name !== name) return [];
  if (node.type === 'TSImportEqualsDeclaration') return resolveNode(node.moduleReference, scope);
  if (node.type !== 'TSModuleDeclaration') return here(node);
  // Under `export = name`, what is added to the module is added to that namespace.
  const isWhole = scope.body.some((each) => each.type === 'TSExportAssignment' && nameOf(each.expression) === name);
  return [{ kind: 'module', scope: { ...blockScope(node, scope), ...(isWhole && { additions: scope.additions }) } }];
}
