import { maxRowLength } from '../../system/read-limits';
import { damaged } from './errors';

/** Element names come without their prefix, which differs between the programs that write workbooks. */
export interface XmlHandlers {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
  shortcut?: Shortcut;
}

/** Reads the commonest element past the parser, which is several times slower. All else is still the parser's. */
interface Shortcut {
  /** What such an element begins with. */
  start: string;
  /** Takes as many whole elements as it can from `at` on, and gives where it stopped. */
  read(text: string, at: number): number;
}

export type Pieces = AsyncIterable<{ text: string; fraction: number }>;

/** What the parser or a handler throws where the content makes no sense. It is reported as damage to the file. */
export class Malformed extends Error {}

/** Feeds XML to `handlers`, and yields the fraction read after each piece. */
export async function* streamXml(path: string, pieces: Pieces, handlers: XmlHandlers): AsyncGenerator<number> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser<{ position: false; xmlns?: false }>({ position: false });
  let done = 0;
  let lastTag = 0;
  /** How much the parser has been given, and how much of that lies before the end of its last tag. */
  let [fed, parsed] = [0, -1];
  parser.on('opentag', (tag) => {
    lastTag = done;
    parsed = parser.position;
    handlers.open?.(withoutPrefix(tag.name), tag.attributes);
  });
  parser.on('closetag', (tag) => {
    parsed = parser.position;
    handlers.close?.(withoutPrefix(tag.name));
  });
  parser.on('text', (text) => handlers.text?.(text));
  parser.on('cdata', (text) => handlers.text?.(text));
  parser.on('error', ({ message }) => {
    throw new Malformed(message);
  });

  function write(text: string): void {
    const { shortcut } = handlers;
    for (let at = 0; at < text.length;) {
      // Only right after a tag: within a comment, the same text would be no element.
      if (shortcut && parsed === fed) at = shortcut.read(text, at);
      const next = shortcut ? text.indexOf(shortcut.start, at + 1) : -1;
      const end = next === -1 ? text.length : next;
      fed += end - at;
      parser.write(text.slice(at, end));
      at = end;
    }
  }

  try {
    for await (const { text, fraction } of pieces) {
      write(done === 0 ? text.trimStart() : text);
      done += text.length;
      if (done - lastTag > maxRowLength) throw new Malformed('A cell is larger than any spreadsheet program writes.');
      yield fraction;
    }
    if (done > 0) parser.close();
  } catch (thrown) {
    throw thrown instanceof Malformed ? damaged(path, thrown) : thrown;
  }
}

export async function readXml(path: string, pieces: Pieces, handlers: XmlHandlers): Promise<void> {
  const stream = streamXml(path, pieces, handlers);
  while (!(await stream.next()).done);
}

export function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** An attribute by its name without a prefix. */
export function attributeOf(attributes: Record<string, string>, name: string): string | undefined {
  for (const key in attributes) if (key.endsWith(name) && withoutPrefix(key) === name) return attributes[key];
  return undefined;
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}
