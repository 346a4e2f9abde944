import { printParseErrorCode, visit } from 'jsonc-parser';
import { inputLimits, isTooDeep, tooDeep } from '../../common/input-limits';
import type { Parsed } from '../../common/text-parsers';

const reasons: Record<string, string> = {
  InvalidSymbol: 'this is not JSON. Text and names go in double quotes',
  PropertyNameExpected: 'a name in double quotes is expected',
  ValueExpected: 'a value is expected',
  ColonExpected: 'a colon is expected',
  CommaExpected: 'a comma is expected',
  CloseBraceExpected: 'a closing } is expected',
  CloseBracketExpected: 'a closing ] is expected',
  EndOfFileExpected: 'nothing more is expected',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'the closing quote is missing',
  InvalidEscapeCharacter: 'a backslash must be doubled',
  InvalidCharacter: 'a tab or line end in quotes must be written as \\t or \\n',
  InvalidUnicode: '\\u needs four hexadecimal digits',
};

export function parseJsonText(text: string): Parsed<unknown> {
  try {
    const value: unknown = JSON.parse(text);
    const problem = isTooDeep(value) ? tooDeep : roundedNumber(text);
    return problem === undefined ? { ok: true, value } : { ok: false, problem };
  } catch {
    return { ok: false, problem: firstError(text) };
  }
}

/** JSON.parse would change the last digits of a long id without a word. */
function roundedNumber(text: string): string | undefined {
  if (!/\d{16}/.test(text)) return undefined;
  let problem: string | undefined;
  visit(text, {
    onLiteralValue(value: unknown, offset, length, line, column) {
      const written = text.slice(offset, offset + length);
      if (!/^-?\d{16,}$/.test(written) || String(value) === written) return;
      problem ??= `line ${line + 1}, column ${column + 1}: this number is too long to keep exactly. Put it in double quotes`;
    },
  });
  return problem;
}

/** JSON.parse words its errors differently in each Node, and often without a place. */
function firstError(text: string): string {
  const deepen = (...[, , , , path]: [number, number, number, number, () => unknown[]]): void => {
    if (path().length >= inputLimits.jsonDepth) throw new Error(tooDeep);
  };
  try {
    const onError = (...[code, , , line, column]: [number, number, number, number, number]): never => {
      const reason = reasons[printParseErrorCode(code)] ?? 'this number is malformed';
      throw new Error(`line ${line + 1}, column ${column + 1}: ${reason}`);
    };
    visit(text, { onError, onArrayBegin: deepen, onObjectBegin: deepen }, { disallowComments: true });
  } catch (error) {
    return (error as Error).message;
  }
  return 'this is not valid JSON';
}

/** With bigints, sets and maps in the forms in which JSON input takes them. Undefined where there is no such form. */
export function toJsonText(value: unknown, indent?: number): string | undefined {
  const replace = (_key: string, inner: unknown): unknown =>
    typeof inner === 'bigint' ? String(inner) : inner instanceof Set || inner instanceof Map ? [...inner] : inner;
  try {
    return JSON.stringify(value, replace, indent);
  } catch {
    return undefined;
  }
}
