/**
 * Separates the messages of lib/_toolcrib/channel.py from what a script prints around them. A frame is the mark, the
 * sender's process id, `+` where the message goes on or else `.`, a piece of JSON, and a zero byte.
 */
export function splitFrames(
  token: string,
  onPrinted: (bytes: Buffer) => void,
  onMessage: (json: string) => void,
): { write(chunk: Buffer): void; end(): void } {
  const mark = `\0${token}`;
  const pieces = new Map<string, string>();
  // One character a byte.
  let held = '';
  const print = (text: string): void => void (text && onPrinted(Buffer.from(text, 'latin1')));

  return {
    write(chunk) {
      held += chunk.toString('latin1');
      for (let start = held.indexOf(mark); start !== -1; start = held.indexOf(mark)) {
        const end = held.indexOf('\0', start + 1);
        print(held.slice(0, start));
        if (end === -1) return void (held = held.slice(start));
        const [, sender = '', more, piece] = /^(\d+)([+.])(.*)$/s.exec(held.slice(start + mark.length, end)) ?? [];
        const text = `${pieces.get(sender) ?? ''}${piece}`;
        held = held.slice(end + 1);
        pieces.set(sender, more === '+' ? text : '');
        if (more !== '+') onMessage(text);
      }
      const last = held.lastIndexOf('\0');
      const kept = last !== -1 && mark.startsWith(held.slice(last)) ? last : held.length;
      print(held.slice(0, kept));
      held = held.slice(kept);
    },
    end: () => void (held.startsWith(mark) || print(held)),
  };
}
