import type { Node } from '@babel/types';
import type { Compiled } from './modules/compile';
import { hasExportStatement } from './modules/compiled-code';
import type { Sources } from './sources';
import { parseSource } from './syntax';

/** Decided without running the file, which may be a one-off job that does its work as it loads. */
export function exportsAnything(file: string, compiled: Compiled, sources: Sources): boolean {
  if (hasExportStatement(compiled)) return true;
  if (!sources.text(file).includes('export')) return false;
  if (compiled.awaits) return parseSource(sources.text(file), file).program.body.some(exportsValue);
  // Without an export statement, the compiled code has this mark only for `export {}` and exported types.
  const code = compiled.code.replace(/^module\.exports = __toCommonJS\(.*/m, '');
  return contains(parseSource(code, 'compiled.js').program, writesExports);
}

function exportsValue(node: Node): boolean {
  if (!node.type.startsWith('Export') || ('exportKind' in node && node.exportKind === 'type')) return false;
  if (node.type !== 'ExportNamedDeclaration' || node.declaration) return true;
  return node.specifiers.some((each) => !('exportKind' in each) || each.exportKind !== 'type');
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
