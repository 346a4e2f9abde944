import type { Node, TSEnumDeclaration } from '@babel/types';
import { resolveNode } from './declarations';
import { isMutated } from './mutations';
import { nameOf, type Scope } from './scopes';

const deepest = 30;
const arithmetic: Record<string, (left: number, right: number) => number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '**': (left, right) => left ** right,
  '<<': (left, right) => left << right,
  '|': (left, right) => left | right,
};

class NotConstant extends Error {}

interface Reading {
  /** Whether a `const` that it names holds an object whose content changes, so that only its type can be trusted. */
  varies: boolean;
}

/** The value of an expression as it is written, worked out without running it. */
export function constantOf(node: Node, scope: Scope): ({ value: unknown } & Reading) | undefined {
  try {
    const reading = { varies: false };
    const value = evaluate(node, scope, 0, reading);
    return { value, ...reading };
  } catch (error) {
    if (error instanceof NotConstant) return undefined;
    throw error;
  }
}

/** `siblings` are the earlier members of the enum that the expression is in. */
function evaluate(
  node: Node | null | undefined,
  scope: Scope,
  depth: number,
  reading: Reading,
  siblings?: object,
): unknown {
  if (!node || depth > deepest) throw new NotConstant();
  const inner = (each: Node | null | undefined): unknown => evaluate(each, scope, depth + 1, reading, siblings);
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'BigIntLiteral':
      return BigInt(node.value);
    case 'NullLiteral':
      return null;
    case 'TemplateLiteral':
      return node.quasis
        .map(({ value, tail }, index) => value.cooked + (tail ? '' : String(inner(node.expressions[index]))))
        .join('');
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
      return inner(node.expression);
    case 'VariableDeclarator':
      return noting(inner(isConst(node, scope) ? node.init : undefined), nameOf(node.id), scope, reading);
    case 'TSEnumDeclaration':
      return enumMembers(node, scope, depth, reading);
    case 'ArrayExpression':
      return node.elements.flatMap((each) => (each?.type === 'SpreadElement' ? inner(each.argument) : [inner(each)]));
    case 'ObjectExpression':
      return Object.fromEntries(
        node.properties.flatMap((each) => {
          if (each.type === 'SpreadElement') return Object.entries(Object(inner(each.argument)));
          return [
            [
              each.computed ? inner(each.key) : nameOf(each.key),
              inner(each.type === 'ObjectProperty' ? each.value : null),
            ],
          ];
        }),
      );
    case 'UnaryExpression': {
      const value = inner(node.argument);
      if (node.operator === '-' && (typeof value === 'number' || typeof value === 'bigint')) return -value;
      if (node.operator === '+' && typeof value === 'number') return value;
      if (node.operator === '!') return !value;
      break;
    }
    case 'CallExpression':
      if (
        node.callee.type === 'MemberExpression' &&
        nameOf(node.callee.object) === 'Object' &&
        nameOf(node.callee.property) === 'freeze'
      )
        return inner(node.arguments[0]);
      break;
    case 'BinaryExpression': {
      const [left, right, operate] = [inner(node.left), inner(node.right), arithmetic[node.operator]];
      if (typeof left === 'number' && typeof right === 'number' && operate) return operate(left, right);
      if (typeof left === 'string' && typeof right === 'string' && node.operator === '+') return left + right;
      break;
    }
    case 'NewExpression': {
      const [name, [first, ...rest]] = [nameOf(node.callee), node.arguments.map(inner)];
      if (name === 'Date' && typeof first === 'string' && rest.length === 0) return new Date(first);
      if (first !== undefined && !Array.isArray(first)) break;
      if (name === 'Set') return new Set(first);
      if (name === 'Map') return new Map(first);
      break;
    }
    case 'Identifier':
    case 'TSQualifiedName':
    case 'MemberExpression': {
      if (node.type === 'Identifier' && node.name === 'undefined') return undefined;
      if (node.type === 'Identifier' && siblings && Object.hasOwn(siblings, node.name))
        return Reflect.get(siblings, node.name);
      if (node.type !== 'Identifier') {
        const [owner, key] = node.type === 'TSQualifiedName' ? [node.left, node.right] : [node.object, node.property];
        const isModule = resolveNode(owner, scope).some(({ kind }) => kind === 'module');
        const name = 'computed' in node && node.computed ? String(inner(key)) : (nameOf(key) ?? '');
        const value = isModule ? {} : Object(inner(owner));
        if (Object.hasOwn(value, name)) return Reflect.get(value, name);
      }
      const found = resolveNode(node, scope).find(
        (each) => each.kind === 'node' && !/^TS(Type|Interface)/.test(each.node.type),
      );
      if (found?.kind === 'node')
        return noting(evaluate(found.node, found.scope, depth + 1, reading), nameOf(node), scope, reading);
    }
  }
  throw new NotConstant();
}

/** A named collection that starts empty is there to be filled, and a copy of it would not do. */
function noting(value: unknown, name: string | undefined, scope: Scope, reading: Reading): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const size = value instanceof Map || value instanceof Set ? value.size : Object.keys(value).length;
  reading.varies ||= (size === 0 && !(value instanceof Date)) || isMutated(name, scope);
  return value;
}

/** A `let` may have changed by the time the function is called. */
function isConst(declarator: Node, { body }: Scope): boolean {
  return body
    .map((each) => (each.type === 'ExportNamedDeclaration' ? each.declaration : each))
    .some(
      (each) =>
        each?.type === 'VariableDeclaration' &&
        each.kind === 'const' &&
        each.declarations.some((own) => own === declarator),
    );
}

function enumMembers(node: TSEnumDeclaration, scope: Scope, depth: number, reading: Reading): Record<string, unknown> {
  const members: Record<string, unknown> = {};
  let last: unknown = -1;
  for (const { id, initializer } of node.members) {
    last = initializer ? evaluate(initializer, scope, depth + 1, reading, members) : Number(last) + 1;
    members[nameOf(id) ?? ''] = last;
  }
  return members;
}
