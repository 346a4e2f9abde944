export const redacted = '[secret]';

// Shorter ones would be found inside ordinary words and numbers, and garble them.
const shortestSecret = 4;

/** The spellings under which secrets usually get printed, longest first. */
export function secretSpellings(secrets: Iterable<string>): string[] {
  const spellings = [...secrets].flatMap((secret) => [
    secret,
    secret.trim(),
    JSON.stringify(secret).slice(1, -1),
    // console.log doubles the backslashes of a string inside an object.
    secret.replaceAll('\\', '\\\\'),
    encodeURIComponent(secret.replace(/\p{Surrogate}/gu, '')),
    ...secret.split(/\r?\n/),
  ]);
  return [...new Set(spellings)].filter((text) => text.length >= shortestSecret).sort((a, b) => b.length - a.length);
}

export function redact(text: string, spellings: readonly string[]): string {
  return spellings.reduce((rest, spelling) => rest.replaceAll(spelling, redacted), text);
}
