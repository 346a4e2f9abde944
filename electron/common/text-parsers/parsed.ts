/** `problem` follows a field's or a cell's name and a colon: "'n/a' is not a number". */
export type Parsed<Value> = { ok: true; value: Value } | Refusal;

export interface Refusal {
  ok: false;
  problem: string;
  /** The text has two readings, and the problem offers both. */
  ambiguous?: true;
}

export function parsed<Value>(value: Value): Parsed<Value> {
  return { ok: true, value };
}

export function refused(problem: string): Refusal {
  return { ok: false, problem };
}

export function ambiguous(problem: string): Refusal {
  return { ok: false, problem, ambiguous: true };
}

const longestQuote = 60;

/** Text as a message shows it: in quotes, on one line, and cut short when long. */
export function quoted(text: string): string {
  const whole = text.trim();
  return `'${whole.slice(0, longestQuote).replace(/\s+/g, ' ')}${whole.length > longestQuote ? '…' : ''}'`;
}

const zeros = [0x660, 0x6f0, 0x966, 0xff10];
const marks: Record<string, string> = {
  '−': '-',
  '–': '-',
  '－': '-',
  '．': '.',
  '，': ',',
  '：': ':',
  '／': '/',
  '٫': '.',
};

/** Trims, and turns the digits, signs and spaces of other keyboards and of word processors into plain ones. */
export function plain(text: string): string {
  return text.trim().replace(/[^ -~]/g, (character) => {
    const code = character.charCodeAt(0);
    const zero = zeros.find((start) => code >= start && code < start + 10);
    if (zero !== undefined) return String(code - zero);
    return /\p{Zs}/u.test(character) ? ' ' : (marks[character] ?? character);
  });
}
