import { isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import type { Comment, Node, Statement } from '@babel/types';
import { declarationFile } from '../modules/resolve';
import type { Sources } from '../sources';
import { parseSource } from '../syntax';
import { isDocComment, parseDoc, type Doc } from './jsdoc';
import { typesFileOf } from './types-file';

/** A file, or a namespace or a `declare module` block in one. */
export interface Scope {
  file: string;
  body: Statement[];
  /** The JSDoc comments that define types. */
  typedefs: Doc[];
  outer?: Scope;
  /** Blocks and files elsewhere that add declarations to this scope. lodash's types are spread over twelve. */
  additions?(): Scope[];
  /** Set in such a block, which sees every name of the module that it adds to. */
  addsTo?: Scope;
  /** Nothing where the import leads to no file that can be parsed. */
  imported(specifier: string): Scope | undefined;
  /** False where the imported file cannot export this name, which is much quicker to tell than parsing it. */
  mayExport(specifier: string, name: string): boolean;
}

/** Gives the function that parses a file, once. */
export function createScopes(sources: Sources): (file: string) => Scope {
  const scopes = new Map<string, Scope>();
  const references = new Map<Scope, () => Scope[]>();

  function scopeOf(file: string): Scope {
    const known = scopes.get(file);
    if (known) return known;
    const { program, comments } = parseSource(sources.text(file), file);
    const docs = (comments ?? [])
      .filter((each) => isDocComment(each) && /@(typedef|import)\b/.test(each.value))
      .map(parseDoc);
    const fileOf = cached((specifier: string) => attempt(() => typesFileOf(specifier, file, sources)));
    const referenced = (): Scope[] =>
      referencedPaths(comments ?? []).flatMap((path) => attempt(() => scopeOf(resolve(dirname(file), path))) ?? []);
    let additions: Scope[] | undefined;
    const scope: Scope = {
      file,
      body: [...program.body, ...docs.flatMap(importsIn)],
      typedefs: docs,
      additions: () => (additions ??= referenced().flatMap((other) => additionsIn(other, scope))),
      imported: cached((specifier: string) => {
        const own = isModule(scope) ? undefined : moduleBlocks(scope, (name) => name === specifier)[0];
        const path = own || isBuiltin(specifier) ? undefined : fileOf(specifier);
        return path === undefined ? own : attempt(() => declaredModule(scopeOf(path), specifier));
      }),
      mayExport(specifier, name) {
        const path = fileOf(specifier);
        const text = path === undefined ? undefined : attempt(() => sources.text(path));
        return text === undefined || text.includes(name) || /\bexport\s*(type\s*)?[*=]|\bexports\b/.test(text);
      },
    };
    scopes.set(file, scope);
    references.set(scope, referenced);
    return scope;
  }

  /** Older packages wrap their types in `declare module 'name' { … }`. */
  function declaredModule(scope: Scope, specifier: string): Scope {
    if (isModule(scope)) return scope;
    const files = [scope, ...(references.get(scope)?.() ?? [])];
    const [first, ...others] = files.flatMap((each) => moduleBlocks(each, (name) => name === specifier));
    return first ? { ...first, additions: () => others } : scope;
  }

  return scopeOf;
}

/** The scope of a namespace or of a `declare module` block. */
export function blockScope({ body }: Node & { type: 'TSModuleDeclaration' }, outer: Scope): Scope {
  const statements = body?.type === 'TSModuleDeclaration' ? [body] : (body?.body ?? []);
  return { ...outer, body: statements, typedefs: [], outer, additions: undefined, addsTo: undefined };
}

function additionsIn(referenced: Scope, target: Scope): Scope[] {
  if (!isModule(referenced)) return [referenced];
  const blocks = moduleBlocks(referenced, (name) => referenced.imported(name)?.file === target.file);
  return blocks.map((block) => ({ ...block, addsTo: target }));
}

function moduleBlocks(scope: Scope, isWanted: (specifier: string) => boolean): Scope[] {
  return scope.body.flatMap((each) =>
    each.type === 'TSModuleDeclaration' && each.id.type === 'StringLiteral' && isWanted(each.id.value)
      ? blockScope(each, scope)
      : [],
  );
}

/** Whether these are declarations, as a package ships them, and not code that the author wrote for a form. */
export function isPackage({ file }: Scope): boolean {
  return declarationFile.test(file);
}

function isModule({ body }: Scope): boolean {
  return body.some(({ type }) => /^(TS)?(Import|Export)/.test(type));
}

function referencedPaths(comments: Comment[]): string[] {
  return comments.flatMap(({ value }) => /^\/\s*<reference\s+path=["']([^"']+)/.exec(value)?.[1] ?? []);
}

function importsIn(doc: Doc): Statement[] {
  return doc.tags.flatMap(({ name, text }) => (name === 'import' ? (parseSnippet(`import ${text}`) ?? []) : []));
}

/** A file that is missing or damaged fails nothing here: the field that needed it gets a warning. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function cached<Value>(find: (key: string) => Value): (key: string) => Value {
  const values = new Map<string, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, find(key));
    return values.get(key) as Value;
  };
}

/** A statement of TypeScript made from the text of a comment, which may be anything. */
export function parseSnippet(text: string): Statement | undefined {
  return attempt(() => parseSource(text, 'snippet.ts').program.body[0]);
}

/** Of an identifier, or of a key that is written as a string or a number. */
export function nameOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.name;
  return node?.type === 'StringLiteral' || node?.type === 'NumericLiteral' ? String(node.value) : undefined;
}

/** The type that is written on a variable, a parameter or a property. */
export function annotationOf(node: Node): Node | null | undefined {
  if (node.type === 'VariableDeclarator') return annotationOf(node.id);
  if (node.type === 'AssignmentPattern') return annotationOf(node.left);
  return 'typeAnnotation' in node ? node.typeAnnotation : undefined;
}
