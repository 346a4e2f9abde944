import { isUtf8 } from 'node:buffer';
import { spawnSync } from 'node:child_process';
import { systemProgram } from './program-command';

interface Decoder {
  write(bytes: Buffer): string;
  end(): string;
}

const iconv = (): typeof import('iconv-lite') => require('iconv-lite');
let known: { page: string | undefined } | undefined;

/** What Windows' console programs write, such as `cp850`. Other systems have none. */
export function oemCodePage(): string | undefined {
  if (process.platform !== 'win32') return undefined;
  const ask = (program: string, ...args: string[]): string | undefined => {
    const { stdout } = spawnSync(systemProgram(program), args, { windowsHide: true, timeout: 5000 });
    const page = `cp${/(\d+)\D*$/.exec(String(stdout))?.[1]}`;
    return iconv().encodingExists(page) ? page : undefined;
  };
  // A company's policy may forbid reg.exe. chcp comes second, because it answers for one console and not the system.
  known ??= {
    page:
      ask('reg.exe', 'query', 'HKLM\\SYSTEM\\CurrentControlSet\\Control\\Nls\\CodePage', '/v', 'OEMCP') ??
      ask('chcp.com'),
  };
  return known.page;
}

/**
 * Decodes what programs print. Each line is UTF-8 if it can be, and else in the fallback code page: one log may hold
 * lines of both kinds. The fallback is asked for only when a line needs it.
 */
export function createConsoleDecoder(fallback: () => string | undefined = oemCodePage): Decoder {
  let held: Buffer = Buffer.alloc(0);
  /** Set in the middle of a line that is not UTF-8, where a double-byte character may be split between chunks. */
  let legacy: Pick<Decoder, 'write'> | undefined;

  function decodeLine(bytes: Buffer, isLast: boolean): string {
    const whole = isLast ? bytes.length : wholeCharacters(bytes);
    const page = legacy || isUtf8(bytes.subarray(0, whole)) ? undefined : fallback();
    if (page) legacy = iconv().getDecoder(page);
    if (!legacy) {
      held = bytes.subarray(whole);
      return bytes.toString('utf8', 0, whole);
    }
    const text = legacy.write(bytes);
    if (bytes.at(-1) === 0x0a) legacy = undefined;
    return text;
  }

  function decode(chunk: Buffer, isLast: boolean): string {
    const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    held = Buffer.alloc(0);
    if (!legacy && isUtf8(bytes.subarray(0, wholeCharacters(bytes)))) return decodeLine(bytes, isLast);
    let text = '';
    for (let start = 0, end; start < bytes.length; start = end) {
      end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
      text += decodeLine(bytes.subarray(start, end), isLast);
    }
    return text;
  }

  return { write: (bytes) => decode(bytes, false), end: () => decode(Buffer.alloc(0), true) };
}

/** The length of `bytes` without the start of a UTF-8 character whose rest is still to come. */
function wholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}
