/** A line as it is shown. One that opens a JSON object or array knows the line that ends it, and so can be folded. */
export interface Line {
  text: string;
  depth: number;
  end?: number;
}

export const linesPerPage = 200;

/** Longer lines of text continue on the next; in bytes. */
const widestText = 1000;

export interface LineEvents {
  /** A line starts at this byte, and lasts until the next starts. */
  start(offset: number, depth: number): void;
  /** The current line opens, or closes, an object or array that is not empty. */
  open?(): void;
  close?(): void;
}

/** Takes UTF-8 in pieces of any size, so that a file never has to be in memory whole. */
export type Scanner = (bytes: Uint8Array) => void;

export function textScanner(events: LineEvents): Scanner {
  let offset = 0;
  let width = 0;
  return (bytes) => {
    for (let at = 0; at < bytes.length; at++, offset++) {
      const byte = bytes[at] as number;
      // Never inside a character, nor just before the line's own end.
      if (width >= widestText && (byte & 0xc0) !== 0x80 && byte !== 10 && byte !== 13) width = 0;
      // Bytes that are not UTF-8 may offer no such place.
      if (width >= widestText + 4 && byte !== 10) width = 0;
      if (width === 0) events.start(offset, 0);
      width = byte === 10 ? 0 : width + 1;
    }
  };
}

/**
 * Finds where JSON breaks into lines without parsing its values, so numbers keep their digits, keys their order,
 * and notation such as `Map {…}` passes through. `depth` is that of the first line, when starting in the middle.
 */
export function jsonScanner(events: LineEvents, depth = 0): Scanner {
  let offset = 0;
  let inString = false;
  let escaped = false;
  let after: 'nothing' | 'opening' | 'comma' | 'value' = 'nothing';
  return (bytes) => {
    for (let at = 0; at < bytes.length; at++, offset++) {
      const byte = bytes[at] as number;
      if (inString) {
        inString = escaped || byte !== 0x22;
        escaped = !escaped && byte === 0x5c;
      } else if (byte === 0x7d || byte === 0x5d) {
        if (after !== 'opening') {
          if (after !== 'nothing') depth = Math.max(0, depth - 1);
          events.start(offset, depth);
          events.close?.();
        }
        after = 'value';
      } else if (byte > 0x20) {
        if (after === 'opening') {
          events.open?.();
          depth++;
        }
        if (after !== 'value') events.start(offset, depth);
        after = byte === 0x7b || byte === 0x5b ? 'opening' : byte === 0x2c ? 'comma' : 'value';
        inString = byte === 0x22;
      }
    }
  };
}

interface LayOut {
  json: boolean;
  decode(bytes: Uint8Array): string;
  /** The number and depth of the first line. */
  first?: number;
  depth?: number;
}

export function layOutLines(bytes: Uint8Array, { json, decode, first = 0, depth = 0 }: LayOut): Line[] {
  const starts: number[] = [];
  const lines: Line[] = [];
  const opened: (Line | undefined)[] = [];
  const events: LineEvents = {
    start(offset, lineDepth) {
      starts.push(offset);
      lines.push({ text: '', depth: lineDepth });
    },
    open: () => void opened.push(lines.at(-1)),
    close() {
      const line = opened.pop();
      if (line) line.end = first + lines.length - 1;
    },
  };
  (json ? jsonScanner(events, depth) : textScanner(events))(bytes);
  lines.forEach((line, number) => {
    const text = decode(bytes.subarray(starts[number], starts[number + 1]));
    line.text = json ? tidy(text) : text.replace(/\r?\n$/, '');
  });
  return lines;
}

/** Splits a line of JSON into strings (one that was cut short too), punctuation and words. */
export function jsonTokens(text: string): string[] {
  const tokens: string[] = [];
  const next = /[^\s"{}[\],:()]+|\S/g;
  for (let found = next.exec(text); found; found = next.exec(text)) {
    // Not a pattern for the string too: megabytes of escapes would overflow its stack.
    if (found[0] === '"') {
      let end = found.index + 1;
      while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
      next.lastIndex = Math.min(end + 1, text.length);
    }
    tokens.push(text.slice(found.index, next.lastIndex));
  }
  return tokens;
}

/** The space that belongs before a token: after a colon, and between a name such as `Map` and its bracket. */
export function spaceBefore(token: string, previous = ''): string {
  return previous === ':' || ((token === '{' || token === '[') && /^[^"{[,]/.test(previous)) ? ' ' : '';
}

function tidy(text: string): string {
  return jsonTokens(text)
    .map((token, at, tokens) => spaceBefore(token, tokens[at - 1]) + token)
    .join('');
}
