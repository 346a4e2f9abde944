import { messageOf } from './errors';

export const deepestJsonInput = 500;

/** Parses JSON from outside. `source` starts the message: "--input is not valid JSON: …". */
export function parseJsonInput(text: string, source: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    // Newer versions of V8 quote the text, which may hold a secret.
    const reason = messageOf(error).replace(/, (\.\.\.)?".*is not valid JSON$/s, '');
    throw new Error(`${source} is not valid JSON: ${reason}.`, { cause: error });
  }
  // JSON.parse takes any depth, but sending the value on to a runner would overflow the stack.
  if (isDeeperThan(value, deepestJsonInput)) {
    throw new Error(`${source} is nested more than ${deepestJsonInput} levels deep.`);
  }
  return value;
}

function isDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeperThan(inner, levels - 1));
}
