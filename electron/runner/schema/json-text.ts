import { inputLimits, isTooDeep, tooDeepReason } from '../../common/input-limits';
import { t } from '../../common/messages';
import type { Parsed } from '../../common/text-parsers';

/** Loaded late, because every runner would pay for it as it starts. */
const jsonc = (): typeof import('jsonc-parser') => require('jsonc-parser') as typeof import('jsonc-parser');

function reasonFor(code: string): string {
  const reasons: Record<string, string> = {
    InvalidSymbol: t('this is not JSON. Text and names go in double quotes'),
    PropertyNameExpected: t('a name in double quotes is expected'),
    ValueExpected: t('a value is expected'),
    ColonExpected: t('a colon is expected'),
    CommaExpected: t('a comma is expected'),
    CloseBraceExpected: t('a closing {bracket} is expected', { bracket: '}' }),
    CloseBracketExpected: t('a closing {bracket} is expected', { bracket: ']' }),
    EndOfFileExpected: t('nothing more is expected'),
    InvalidCommentToken: t('JSON has no comments'),
    UnexpectedEndOfString: t('the closing quote is missing'),
    InvalidEscapeCharacter: t('a backslash must be doubled'),
    InvalidCharacter: t('a tab or line end in quotes must be written as \\t or \\n'),
    InvalidUnicode: t('\\u needs four hexadecimal digits'),
  };
  return reasons[code] ?? t('this number is malformed');
}

/** `line` and `column` count from 0. */
function atPlace(line: number, column: number, reason: string): string {
  return t('line {line}, column {column}: {reason}', { line: line + 1, column: column + 1, reason });
}

export function parseJsonText(text: string): Parsed<unknown> {
  try {
    const value: unknown = JSON.parse(text);
    const problem = isTooDeep(value) ? tooDeepReason() : roundedNumber(text);
    return problem === undefined ? { ok: true, value } : { ok: false, problem };
  } catch {
    return { ok: false, problem: firstError(text) };
  }
}

/** JSON.parse would change the last digits of a long id without a word. */
function roundedNumber(text: string): string | undefined {
  if (!/\d{16}/.test(text)) return undefined;
  let problem: string | undefined;
  jsonc().visit(text, {
    onLiteralValue(value: unknown, offset, length, line, column) {
      const written = text.slice(offset, offset + length);
      if (!/^-?\d{16,}$/.test(written) || String(value) === written) return;
      problem ??= atPlace(line, column, t('this number is too long to keep exactly. Put it in double quotes'));
    },
  });
  return problem;
}

/** JSON.parse words its errors differently in each Node, and often without a place. */
function firstError(text: string): string {
  const deepen = (...[, , , , path]: [number, number, number, number, () => unknown[]]): void => {
    if (path().length >= inputLimits.jsonDepth) throw new Error(tooDeepReason());
  };
  try {
    const onError = (...[code, , , line, column]: [number, number, number, number, number]): never => {
      throw new Error(atPlace(line, column, reasonFor(jsonc().printParseErrorCode(code))));
    };
    jsonc().visit(text, { onError, onArrayBegin: deepen, onObjectBegin: deepen }, { disallowComments: true });
  } catch (error) {
    return (error as Error).message;
  }
  return t('this is not valid JSON');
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
