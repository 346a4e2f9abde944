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

/** Redacts text that arrives in pieces, wherever they are cut. */
export interface Redactor {
  /** Gives what is ready. An end that may be the start of a secret waits for the next piece. */
  write(piece: string): string;
  end(): string;
}

/** `spellings` is asked at each piece, because a run can learn of a secret halfway. */
export function createRedactor(spellings: () => readonly string[]): Redactor {
  let held = '';
  return {
    write(piece) {
      const [text, secrets] = [held + piece, spellings()];
      const cut = cutOutside(text, secrets, holdBack(text, secrets)[0].length);
      held = text.slice(cut);
      return redact(text.slice(0, cut), secrets);
    },
    end() {
      const rest = held;
      held = '';
      return redact(rest, spellings());
    },
  };
}

/** The last place, at or before `cut`, that is not in the middle of a secret. */
function cutOutside(text: string, secrets: readonly string[], cut: number): number {
  if (cut === text.length) return cut;
  for (const secret of secrets) {
    for (let at = text.indexOf(secret); at !== -1 && at < cut; at = text.indexOf(secret, at + secret.length)) {
      if (at + secret.length > cut) return cutOutside(text, secrets, at);
    }
  }
  return cut;
}

/** Splits off the end of `text` that may be the start of a needle whose rest comes with the next piece. */
export function holdBack(text: string, needles: readonly string[]): [ready: string, held: string] {
  let start = text.length;
  for (const needle of needles) {
    let at = text.indexOf(needle.charAt(0), Math.max(0, text.length - needle.length + 1));
    while (at !== -1 && !needle.startsWith(text.slice(at))) at = text.indexOf(needle.charAt(0), at + 1);
    if (at !== -1) start = Math.min(start, at);
  }
  return [text.slice(0, start), text.slice(start)];
}
