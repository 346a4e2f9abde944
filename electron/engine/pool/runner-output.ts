import type { Readable } from 'node:stream';
import { holdBack } from '../../common/redact';
import { logMarks } from '../../runner/protocol';
import { createConsoleDecoder } from '../../system/console-text';

export interface RunnerOutput {
  /** Passes on what the runner prints until the end of a run, or of the runner; then resolves. */
  capture(onText: (text: string) => void): Promise<void>;
}

export function readRunnerOutput(stream: Readable | null): RunnerOutput {
  let listener: { onText(text: string): void; onEnd(): void } | undefined;
  let held = '';

  function end(text: string): void {
    listener?.onText(text);
    listener?.onEnd();
    listener = undefined;
    held = '';
  }

  const decoder = createConsoleDecoder();
  stream?.on('data', (chunk: Buffer) => {
    const text = held + decoder.write(chunk);
    const mark = text.indexOf(logMarks.end);
    if (mark !== -1) return end(text.slice(0, mark));
    const [ready, rest] = holdBack(text, [logMarks.end]);
    held = rest;
    listener?.onText(ready);
  });
  stream?.on('close', () => end(held + decoder.end()));
  stream?.on('error', () => end(held));

  return {
    capture: (onText) =>
      new Promise((onEnd) => {
        if (!stream || stream.destroyed) onEnd();
        else listener = { onText, onEnd };
      }),
  };
}
