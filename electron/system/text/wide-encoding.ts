const wideEncodings = [
  { name: 'utf-32le', mark: 'fffe0000', ascii: /^[\t-\r -~]\0\0\0/ },
  { name: 'utf-32be', mark: '0000feff', ascii: /^\0\0\0[\t-\r -~]/ },
  { name: 'utf-16le', mark: 'fffe', ascii: /^[\t-\r -~]\0([\t-\r -~]\0|$)/ },
  { name: 'utf-16be', mark: 'feff', ascii: /^\0[\t-\r -~](\0[\t-\r -~]|$)/ },
];

/** UTF-16 or UTF-32, by the byte-order mark, or else by the zero bytes in every character that is also ASCII. */
export function wideEncoding(bytes: Buffer): string | undefined {
  const found =
    wideEncodings.find(({ mark }) => bytes.toString('hex', 0, 4).startsWith(mark)) ??
    wideEncodings.find(({ ascii }) => ascii.test(bytes.toString('latin1', 0, 4)));
  if (found) return found.name;
  const start = bytes.subarray(0, 4096);
  if (!start.includes(0)) return undefined;
  let little = 0;
  let big = 0;
  for (let at = 0; at + 1 < start.length; at += 2) {
    const [first = 0, second = 0] = [start[at], start[at + 1]];
    if (first === 0 && second < 9) return undefined;
    if (second === 0 && first < 9) return undefined;
    if (second === 0) little++;
    if (first === 0) big++;
  }
  if (Math.max(little, big) < start.length / 20 || Math.min(little, big) * 4 >= Math.max(little, big)) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}
