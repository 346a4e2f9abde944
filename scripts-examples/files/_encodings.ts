type Encoder = (text: string) => Buffer | undefined;

const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');
const unicode: Encoder[] = [(text) => Buffer.from(text), utf16, (text) => utf16(text).swap16()];
const withMarks = unicode.map((encode) => (text: string) => encode(`\ufeff${text}`));

const codePages = [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 874].map((number): Encoder => {
  let codes: Map<string, number> | undefined;
  return (text) => {
    codes ??= codesOf(`windows-${number}`);
    const bytes = Array.from(text, (character) => codes?.get(character) ?? -1);
    return bytes.includes(-1) ? undefined : Buffer.from(bytes);
  };
});

function codesOf(page: string): Map<string, number> {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  // Without `stream`, some versions of Node read windows-1252 as Latin-1, which has no euro sign.
  const characters = new TextDecoder(page).decode(everyByte, { stream: true });
  return new Map(Array.from(characters, (character, byte) => [character, byte]));
}

/**
 * The new text, in the encoding that turns the old text into exactly the old bytes. Undefined where none is known to,
 * where it lacks a letter of the new text, or where two code pages fit and would write different bytes.
 */
export function encodedLike(bytes: Buffer, oldText: string, newText: string): Buffer | undefined {
  const fits = (encode: Encoder): boolean => encode(oldText)?.equals(bytes) === true;
  const exact = [...unicode, ...withMarks].find(fits);
  if (exact) return exact(newText);
  const [first, ...others] = codePages.filter(fits).flatMap((encode) => encode(newText) ?? []);
  return first && others.every((other) => other.equals(first)) ? first : undefined;
}
