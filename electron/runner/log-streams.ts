import { writeSync } from 'node:fs';
import { codeOf } from '../common/errors';
import { createErrorMarker, logMarks } from './protocol';

const markErrors = createErrorMarker();
const pause = new Int32Array(new SharedArrayBuffer(4));

/**
 * A worker's own streams wait for its event loop, so a busy loop would show no log until it ended. These write
 * at once, and to one descriptor, so that errors keep their place among the other lines.
 */
export function redirectLogStreams(): void {
  redirect(process.stdout, (chunk) => {
    // It ends a line that standard error began.
    if (chunk.includes('\n')) markErrors('\n');
    return chunk;
  });
  // One character a byte, so that a chunk may end anywhere.
  redirect(process.stderr, (chunk) => Buffer.from(markErrors(chunk.toString('latin1')), 'latin1'));
}

export function markEndOfLog(): void {
  markErrors('\n');
  for (const descriptor of [1, 2]) writeAll(descriptor, Buffer.from(logMarks.end));
}

function redirect(stream: NodeJS.WriteStream, mark: (chunk: Buffer) => Buffer): void {
  stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    const encoding = rest.find((each): each is BufferEncoding => typeof each === 'string');
    writeAll(1, mark(typeof chunk === 'string' ? Buffer.from(chunk, encoding) : Buffer.from(chunk)));
    const callback = rest.find((each): each is () => void => typeof each === 'function');
    // console passes a callback with every line; deferring those would pile up a million of them in a busy loop.
    callback?.();
    return true;
  };
}

function writeAll(descriptor: number, bytes: Buffer): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      // Anything but a full pipe means that nobody is reading any more.
      if (codeOf(error) !== 'EAGAIN') return;
      Atomics.wait(pause, 0, 0, 1);
    }
  }
}
