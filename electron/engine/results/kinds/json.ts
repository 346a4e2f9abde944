import { messageOf } from '../../../common/errors';
import { t } from '../../../common/messages';
import type { OutputKind } from './kind';

export const json: OutputKind<'json'> = {
  async toPublic({ kind, content, verbatim, name }, { read }) {
    const text = await read(content);
    return { kind, value: verbatim ? parseFile(text, name) : JSON.parse(text) };
  },
  schema: { value: {} },
  toTerminal: ({ value }) => JSON.stringify(value, null, 2),
  toSaved: ({ content, verbatim }) => (verbatim ? { asItIs: content } : { json: content }),
  firstLine: ({ content, shown = content }, startOf) => startOf(shown),
  readsAsText: () => true,
  sentAs: 'text',
};

function parseFile(text: string, name: string): unknown {
  try {
    return JSON.parse(quoteBigNumbers(text.replace(/^\ufeff/, '')));
  } catch (error) {
    throw new Error(t('"{name}" is not valid JSON: {reason}', { name, reason: messageOf(error) }), { cause: error });
  }
}

/** A number that parsing would spoil becomes its digits as text, as a bigint does. */
function quoteBigNumbers(json: string): string {
  if (!/\d{16}|\d[eE]\+?\d{3}/.test(json)) return json;
  let inString = false;
  return json.replace(/\\.|"|-?\d+(\.\d+)?([eE][+-]?\d+)?/g, (token) => {
    if (token === '"') inString = !inString;
    if (inString || token === '"') return token;
    const kept = /^-?\d+$/.test(token) ? Number.isSafeInteger(Number(token)) : Number.isFinite(Number(token));
    return kept ? token : `"${token}"`;
  });
}
