import type { Node } from '@babel/types';
import { nameOf, type Scope } from './scopes';

const changingMethods = /^(push|pop|shift|unshift|splice|sort|reverse|fill|add|clear|delete|set\w*)$/;
const namesByBody = new WeakMap<object, Set<string | undefined>>();

/** Whether the file's code changes what is inside the object of this name, as in `rates.steel = 4`. */
export function isMutated(name: string | undefined, scope: Scope): boolean {
  if (scope.outer) return isMutated(name, scope.outer);
  let names = namesByBody.get(scope.body);
  if (!names) {
    namesByBody.set(scope.body, (names = new Set()));
    const waiting: Node[] = [...scope.body];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      const target = changedBy(node);
      if (target) names.add(rootName(target));
      for (const child of Object.values(node).flat()) if (typeof child?.type === 'string') waiting.push(child);
    }
  }
  return name !== undefined && names.has(name);
}

function changedBy(node: Node): Node | undefined {
  if (node.type === 'AssignmentExpression') return node.left;
  if (node.type === 'UpdateExpression') return node.argument;
  if (node.type === 'UnaryExpression' && node.operator === 'delete') return node.argument;
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const method = nameOf(node.callee.property) ?? '';
  if (method === 'assign') return node.arguments[0];
  return changingMethods.test(method) ? node.callee.object : undefined;
}

function rootName(node: Node): string | undefined {
  if (node.type === 'MemberExpression') return rootName(node.object);
  return node.type === 'TSAsExpression' || node.type === 'TSNonNullExpression'
    ? rootName(node.expression)
    : nameOf(node);
}
