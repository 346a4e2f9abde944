import type { Node } from '@babel/types';
import type { Compiled } from './modules/compile';
import { hasExportStatement } from './modules/esbuild-output';
import { parseSource } from './syntax';

/** Decided without running the file, which may be a one-off job that does its work as it loads. */
export function exportsAnything(compiled: Compiled): boolean {
  if (hasExportStatement(compiled)) return true;
  if (compiled.awaits || !/\bexport/.test(compiled.code)) return false;
  // Without an export statement, the compiled code has this mark only for `export {}` and exported types.
  const code = compiled.code.replace(/^module\.exports = __toCommonJS\(.*/m, '');
  return contains(parseSource(code, 'compiled.js').program, writesExports);
}

function writesExports(node: Node): boolean {
  if (node.type === 'CallExpression') return node.arguments.some(isExports);
  if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return false;
  const empty = node.right.type === 'ObjectExpression' && node.right.properties.length === 0;
  return isExports(node.left.object) || (isExports(node.left) && !empty);
}

/** `exports` or `module.exports`. */
export function isExports(node: Node): boolean {
  const named = (each: Node, name: string): boolean => each.type === 'Identifier' && each.name === name;
  if (node.type === 'MemberExpression') return named(node.object, 'module') && named(node.property, 'exports');
  return named(node, 'exports');
}

function contains(root: Node, test: (node: Node) => boolean): boolean {
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (test(node)) return true;
    for (const child of Object.values(node).flat()) if (typeof child?.type === 'string') waiting.push(child);
  }
  return false;
}
