import { isAscii } from 'node:buffer';

type Encoder = (text: string) => Buffer | undefined;

const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');
const unicode: Encoder[] = [(text) => Buffer.from(text), utf16, (text) => utf16(text).swap16()];
const withMarks = unicode.map((encode) => (text: string) => encode(`\ufeff${text}`));

const codePages = [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 874].map((number) => {
  const page = `windows-${number}`;
  let codes: Map<string, number> | undefined;
  const encode: Encoder = (text) => {
    codes ??= codesOf(page);
    const bytes = Array.from(text, (character) => codes?.get(character) ?? -1);
    return bytes.includes(-1) ? undefined : Buffer.from(bytes);
  };
  return { page, encode };
});

function codesOf(page: string): Map<string, number> {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  // Without `stream`, some versions of Node read windows-1252 as Latin-1, which has no euro sign.
  const characters = new TextDecoder(page).decode(everyByte, { stream: true });
  return new Map(Array.from(characters, (character, byte) => [character, byte]));
}

/**
 * The new text, in the encoding that turns the old text into exactly the old bytes. Undefined where none is known to, or
 * where it lacks a letter of the new text. Where several fit and would not write the same, `guess` names the one taken.
 */
export function encodedLike(
  bytes: Buffer,
  oldText: string,
  newText: string,
): { data: Buffer; guess?: string } | undefined {
  const fits = (encode: Encoder): boolean => encode(oldText)?.equals(bytes) === true;
  const exact = [...unicode, ...withMarks].find(fits)?.(newText);
  if (exact) {
    // Plain letters are the same in UTF-8 and in every code page.
    const isGuess = isAscii(bytes) && bytes.length === oldText.length && !isAscii(exact);
    return { data: exact, guess: isGuess ? 'UTF-8' : undefined };
  }
  const tries = codePages
    .filter(({ encode }) => fits(encode))
    .map(({ page, encode }) => ({ page, data: encode(newText) }));
  const { page, data } = tries.find((each) => each.data) ?? {};
  return data && { data, guess: tries.every((other) => other.data?.equals(data)) ? undefined : page };
}
