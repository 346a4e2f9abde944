import type { Node } from '@babel/types';
import type { AnyFunction } from '../loaded-tool';
import { exportOf, memberOf, resolveNode, type Declaration } from './declarations';
import { docOf, joinDocs, noDoc, tagOf, type Doc } from './jsdoc';
import { parseDocType } from './jsdoc-types';
import { annotationOf, nameOf, parseSnippet, type Scope } from './scopes';

export interface Signature {
  node: Node;
  parameters: Node[];
  scope: Scope;
  doc: Doc;
  /** The function's own parameters, where `parameters` are those of a type that it was given. */
  written?: Signature;
  /** The generic types through which it was reached, as in `const f: Handler<Options>`, outermost first. */
  typeArguments?: { declaration: Node; inner: Scope; given: Node[]; scope: Scope }[];
}

const deepest = 20;

/** One for each overload. None where the source does not show a function, as behind a wrapper. */
export function signaturesOf(scope: Scope, exportName: string): Signature[] {
  return signaturesIn(declarationsOf(scope, exportName), noDoc, 0);
}

/** Of a function's type, such as `typeof f`. */
export function signaturesOfType(type: Node, scope: Scope): Signature[] {
  return signaturesIn(resolveNode(type, scope), noDoc, 0);
}

/** Of the function in `memoize((n: number) => …)`, if the wrapper visibly hands on its arguments as they are. */
export function wrappedSignatures(scope: Scope, exportName: string, run: AnyFunction): Signature[] {
  const inner = signaturesIn(declarationsOf(scope, exportName), noDoc, 0, true);
  const outer = signatureAtRunTime(run, scope)[0]?.parameters ?? [];
  const names = (parameters: Node[]): string =>
    parameters.map((each) => nameOf(each.type === 'AssignmentPattern' ? each.left : each)).join();
  const isOpen = outer.every(({ type }) => type === 'RestElement');
  const body = Function.prototype.toString.call(run).replace(/^[^)]*\)/, '');
  const handsOn = /\.apply\(\w+, *\w+\)|(?<!\.\w+)\(\.\.\.\w+\)/.test(body);
  return inner.filter(({ parameters }) => (isOpen ? handsOn : names(parameters) === names(outer)));
}

/** What a function's own text still says of it: names and defaults. Of a bound or native one, only their number. */
export function signatureAtRunTime(run: AnyFunction, scope: Scope): Signature[] {
  const text = Function.prototype.toString.call(run);
  const names = Array.from({ length: run.length }, (_, index) => `value${run.length > 1 ? index + 1 : ''}`);
  for (const snippet of [`(${text})`, `({${text}})`, `(${names.join()}) => {}`]) {
    const statement = parseSnippet(snippet);
    if (statement?.type !== 'ExpressionStatement') continue;
    const { expression } = statement;
    const node = expression.type === 'ObjectExpression' ? expression.properties[0] : expression;
    if (node && 'params' in node)
      return [{ node, parameters: node.params, scope: { ...scope, body: [], additions: undefined }, doc: noDoc }];
  }
  return [];
}

export function docOfExport(scope: Scope, exportName: string): Doc {
  const declared = declarationsOf(scope, exportName).flatMap((each) => (each.kind === 'node' ? each.doc : []));
  return [...declared, ...signaturesOf(scope, exportName).map(({ doc }) => doc)].find(saysAnything) ?? noDoc;
}

/** A tool may also be a member of `export default { … }`. */
function declarationsOf(scope: Scope, exportName: string): Declaration[] {
  const own = exportOf(scope, exportName);
  return own.length > 0 ? own : exportOf(scope, 'default').flatMap((each) => memberOf(each, exportName));
}

function saysAnything({ text, tags }: Doc): boolean {
  return text !== '' || tags.length > 0;
}

function signaturesIn(declarations: Declaration[], outerDoc: Doc, depth: number, unwrap = false): Signature[] {
  const found = declarations.flatMap((each) => {
    if (depth > deepest) return [];
    if (each.kind === 'module') return signaturesIn(exportOf(each.scope, 'default'), outerDoc, depth + 1, unwrap);
    if (each.kind === 'sdk' || each.kind === 'builtin') return [];
    const doc = joinDocs(outerDoc, each.doc);
    return each.kind === 'node' ? signaturesAt(each.node, each.scope, doc, depth, unwrap) : [];
  });
  const unique = found.filter(({ node }, index) => found.findIndex((other) => other.node === node) === index);
  const overloads = unique.filter(({ node }) => node.type === 'TSDeclareFunction' || node.type === 'TSDeclareMethod');
  const written = unique.find(({ node }) => node.type === 'FunctionDeclaration' || node.type === 'ClassMethod');
  return overloads.length > 0 && written ? overloads.map((each) => ({ ...each, written })) : unique;
}

function signaturesAt(node: Node, scope: Scope, doc: Doc, depth: number, unwrap: boolean): Signature[] {
  function follow(next: Node | null | undefined, nextDoc = doc): Signature[] {
    // Resolving `import('a').Name<T>` at once would lose its type arguments.
    if (next?.type === 'TSImportType') return signaturesAt(next, scope, nextDoc, depth + 1, unwrap);
    return next ? signaturesIn(resolveNode(next, scope), nextDoc, depth + 1, unwrap) : [];
  }
  function instantiated(name: Node, given: Node[] = []): Signature[] {
    const found = resolveNode(name, scope);
    const generic = found.find(
      (each) => each.kind === 'node' && /^TS(TypeAlias|Interface)Declaration$/.test(each.node.type),
    );
    const own = generic?.kind === 'node' ? [{ declaration: generic.node, given, scope, inner: generic.scope }] : [];
    return signaturesIn(found, doc, depth + 1, unwrap).map((each) => ({
      ...each,
      typeArguments: [...own, ...(each.typeArguments ?? [])],
    }));
  }
  /** A function that is given a type takes the types of its parameters from there. */
  function typed(type: Node | null | undefined, own: Signature[]): Signature[] {
    const given = follow(type, { ...doc, tags: doc.tags.filter(({ name }) => name !== 'type') });
    return given.length > 0 ? given.map((each) => ({ ...each, written: own[0] })) : own;
  }
  const calls = (members: Node[]): Signature[] =>
    members.flatMap((each) =>
      each.type === 'TSCallSignatureDeclaration' ? follow(each, joinDocs(doc, docOf(each))) : [],
    );
  const docType = tagOf(doc, 'type')?.type;
  if (docType)
    return typed(parseDocType(docType), follow(node, { ...doc, tags: doc.tags.filter(({ name }) => name !== 'type') }));

  switch (node.type) {
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'ObjectMethod':
    case 'ClassMethod':
    case 'TSDeclareFunction':
    case 'TSDeclareMethod': {
      const borrowed = follow(borrowedParameters(node.params));
      return borrowed.length > 0 ? borrowed : [{ node, parameters: node.params, scope, doc }];
    }
    case 'TSFunctionType':
    case 'TSMethodSignature':
    case 'TSCallSignatureDeclaration':
      return [{ node, parameters: node.parameters, scope, doc }];
    case 'VariableDeclarator':
      return typed(annotationOf(node), follow(node.init));
    case 'ClassProperty':
      return typed(node.typeAnnotation, follow(node.value));
    case 'CallExpression': {
      const { callee, arguments: values } = node;
      // `bind` with more than `this` fills in parameters.
      if (callee.type === 'MemberExpression' && nameOf(callee.property) === 'bind' && values.length <= 1)
        return follow(callee.object);
      return unwrap ? follow(values[0]) : [];
    }
    case 'TSIntersectionType':
      return node.types.flatMap((each) => follow(each));
    case 'TSIndexedAccessType': {
      const key = node.indexType.type === 'TSLiteralType' ? (nameOf(node.indexType.literal) ?? '') : '';
      const members = resolveNode(node.objectType, scope).flatMap((each) => memberOf(each, key));
      return signaturesIn(members, doc, depth + 1, unwrap);
    }
    case 'TSExpressionWithTypeArguments':
      return instantiated(node.expression, node.typeParameters?.params);
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
      return typed(node.typeAnnotation, follow(node.expression));
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
    case 'TSTypeAliasDeclaration':
    case 'TSPropertySignature':
      return follow(node.typeAnnotation);
    case 'TSTypeReference':
      return instantiated(node.typeName, node.typeParameters?.params);
    case 'TSImportType':
      return instantiated(node, node.typeParameters?.params);
    case 'TSTypeQuery':
      return follow(node.exprName);
    case 'TSTypeLiteral':
      return calls(node.members);
    case 'TSInterfaceDeclaration':
      return [...calls(node.body.body), ...(node.extends ?? []).flatMap((each) => follow(each))];
  }
  return [];
}

/** The function type in `(...all: Parameters<typeof f>)`. */
function borrowedParameters([first, ...others]: Node[]): Node | undefined {
  const annotation = first?.type === 'RestElement' && others.length === 0 ? first.typeAnnotation : undefined;
  const type = annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
  return type?.type === 'TSTypeReference' && nameOf(type.typeName) === 'Parameters'
    ? type.typeParameters?.params[0]
    : undefined;
}
