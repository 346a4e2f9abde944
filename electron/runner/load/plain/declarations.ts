// Follows a name to what declares it, through imports, exports and namespaces of every style.
import type { Node, Statement } from '@babel/types';
import { isExports } from '../exports-anything';
import { docOf, noDoc, type Doc } from './jsdoc';
import { nameOf, type Scope } from './scopes';

/** A name can have several: overloads, merged interfaces, a type beside a value. */
export type Declaration =
  | { kind: 'node'; node: Node; scope: Scope; doc: Doc }
  | { kind: 'typedef'; name: string; scope: Scope; doc: Doc }
  | { kind: 'module'; scope: Scope }
  /** The SDK or one of its exports. */
  | { kind: 'sdk'; name?: string };

/** The look-ups that are under way, since exports can go round in a circle. */
const active = new Set<string>();

function guarded(scope: Scope, key: string, find: () => Declaration[]): Declaration[] {
  const whole = `${scope.file} ${scope.body[0]?.start} ${key}`;
  if (active.has(whole)) return [];
  active.add(whole);
  try {
    return find();
  } finally {
    active.delete(whole);
  }
}

/** What an expression or a type name stands for: `a`, `a.b`, `require('a').b`. Anything else stands for itself. */
export function resolveNode(node: Node, scope: Scope, doc = noDoc): Declaration[] {
  const member = (owner: Node, name = ''): Declaration[] =>
    resolveNode(owner, scope).flatMap((each) => memberOf(each, name));
  let found: Declaration[];
  if (isExports(node)) found = [{ kind: 'module', scope }];
  else if (node.type === 'Identifier') found = lookUp(node.name, scope);
  else if (node.type === 'TSQualifiedName') found = member(node.left, node.right.name);
  else if (node.type === 'MemberExpression' && !node.computed) found = member(node.object, nameOf(node.property));
  else if (node.type === 'TSExternalModuleReference') found = moduleOf(node.expression.value, scope);
  else if (node.type === 'CallExpression' && nameOf(node.callee) === 'require')
    found = moduleOf(nameOf(node.arguments[0]), scope);
  else return [{ kind: 'node', node, scope, doc }];
  // What is written where a thing is exported comes before what is written where it is declared.
  const documented = (own: Doc): Doc => ({ text: doc.text || own.text, tags: [...doc.tags, ...own.tags] });
  return found.map((each) => (each.kind === 'node' ? { ...each, doc: documented(each.doc) } : each));
}

export function moduleOf(specifier: string | undefined, scope: Scope): Declaration[] {
  if (specifier === 'toolcrib') return [{ kind: 'sdk' }];
  const imported = specifier === undefined ? undefined : scope.imported(specifier);
  return imported ? [{ kind: 'module', scope: imported }] : [];
}

export function memberOf(owner: Declaration, name: string): Declaration[] {
  if (owner.kind === 'sdk') return owner.name ? [] : [{ kind: 'sdk', name }];
  if (owner.kind === 'module') return exportOf(owner.scope, name);
  if (owner.kind === 'typedef') return [];
  const { node, scope } = owner;
  const inner = (each: Node): Declaration[] => resolveNode(each, scope).flatMap((found) => memberOf(found, name));
  if (node.type === 'VariableDeclarator') return node.init ? inner(node.init) : [];
  if (node.type === 'TSAsExpression' || node.type === 'TSSatisfiesExpression') return inner(node.expression);
  if (node.type !== 'ObjectExpression') return [];
  return node.properties.flatMap((each) => {
    if (each.type === 'SpreadElement') return guarded(scope, `spread ${each.start}`, () => inner(each.argument));
    if (nameOf(each.key) !== name) return [];
    return resolveNode(each.type === 'ObjectMethod' ? each : each.value, scope, docOf(each));
  });
}

export function exportOf(scope: Scope, name: string): Declaration[] {
  return guarded(scope, `export ${name}`, () => {
    const own = scope.body.flatMap((statement) => exportedBy(statement, name, scope));
    if (own.length > 0) return own;
    const starred = scope.body.flatMap((each) =>
      each.type === 'ExportAllDeclaration' ? moduleOf(each.source.value, scope) : [],
    );
    const found = name === 'default' ? [] : starred.flatMap((each) => memberOf(each, name));
    // In a namespace, in a declaration file and for a typedef, `export` may be left out.
    return found.length > 0 ? found : lookUp(name, { ...scope, outer: undefined });
  });
}

function exportedBy(statement: Statement, name: string, scope: Scope): Declaration[] {
  const resolve = (node: Node): Declaration[] => resolveNode(node, scope, docOf(statement));
  const whole = (node: Node): Declaration[] =>
    resolve(node).flatMap((each) => (name === 'default' && each.kind !== 'module' ? each : memberOf(each, name)));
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
  const found = guarded(scope, `local ${name}`, () => [
    ...scope.body.flatMap((statement) => declaredBy(statement, name, scope)),
    ...scope.typedefs
      .filter(({ tags }) => tags.some((tag) => tag.name === 'typedef' && tag.key === name))
      .map((doc): Declaration => ({ kind: 'typedef', name, scope, doc })),
  ]);
  return found.length === 0 && scope.outer ? lookUp(name, scope.outer) : found;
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
      const { id, init } = declarator;
      if (id.type !== 'ObjectPattern') return nameOf(id) === name ? here(declarator) : [];
      const taken = id.properties.find((each) => each.type === 'ObjectProperty' && nameOf(each.value) === name);
      if (!init || taken?.type !== 'ObjectProperty') return [];
      return resolveNode(init, scope).flatMap((each) => memberOf(each, nameOf(taken.key) ?? ''));
    });
  }
  if (!node || !('id' in node) || nameOf(node.id) !== name) return [];
  if (node.type === 'TSImportEqualsDeclaration') return resolveNode(node.moduleReference, scope);
  if (node.type !== 'TSModuleDeclaration') return here(node);
  const body = node.body?.type === 'TSModuleDeclaration' ? [node.body] : (node.body?.body ?? []);
  return [{ kind: 'module', scope: { ...scope, body, typedefs: [], outer: scope } }];
}
