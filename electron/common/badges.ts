export const longestOperator = 100;

/** A scanner may add control characters to a badge's code. Undefined where no name is left, or it is too long. */
export function operatorName(text: string): string | undefined {
  const name = text
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim()
    .normalize();
  return name !== '' && name.length <= longestOperator ? name : undefined;
}
