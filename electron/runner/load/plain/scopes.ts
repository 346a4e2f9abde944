import type { Node, Statement } from '@babel/types';
import type { Sources } from '../sources';
import { parseSource } from '../syntax';
import { isDocComment, parseDoc, type Doc } from './jsdoc';
import { typesFileOf } from './types-file';

/** A file, or a namespace in one. */
export interface Scope {
  file: string;
  body: Statement[];
  /** The JSDoc comments that define types. */
  typedefs: Doc[];
  outer?: Scope;
  /** Nothing where the import leads to no file that can be parsed. */
  imported(specifier: string): Scope | undefined;
}

/** Gives the function that parses a file, once. */
export function createScopes(sources: Sources): (file: string) => Scope {
  const scopes = new Map<string, Scope>();

  function scopeOf(file: string): Scope {
    const known = scopes.get(file);
    if (known) return known;
    const { program, comments } = parseSource(sources.text(file), file);
    const docs = (comments ?? [])
      .filter((each) => isDocComment(each) && /@(typedef|import)\b/.test(each.value))
      .map(parseDoc);
    const scope: Scope = {
      file,
      body: [...program.body, ...docs.flatMap(importsIn)],
      typedefs: docs,
      imported(specifier) {
        try {
          return scopeOf(typesFileOf(specifier, file, sources));
        } catch {
          // The field that needed it gets a warning.
          return undefined;
        }
      },
    };
    scopes.set(file, scope);
    return scope;
  }
  return scopeOf;
}

function importsIn(doc: Doc): Statement[] {
  return doc.tags.flatMap(({ name, text }) => (name === 'import' ? (parseSnippet(`import ${text}`) ?? []) : []));
}

/** A statement of TypeScript made from the text of a comment, which may be anything. */
export function parseSnippet(text: string): Statement | undefined {
  try {
    return parseSource(text, 'snippet.ts').program.body[0];
  } catch {
    return undefined;
  }
}

/** Of an identifier, or of a key that is written as a string or a number. */
export function nameOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.name;
  return node?.type === 'StringLiteral' || node?.type === 'NumericLiteral' ? String(node.value) : undefined;
}
