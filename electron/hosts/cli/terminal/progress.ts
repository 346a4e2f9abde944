import { t } from '../../../common/messages';
import type { Progress } from '../../../common/runs';
import { oneLine } from './harmless';
import { hasStatusLine, say, showStatus } from './streams';
import { cutToWidth } from './width';

const barWidth = 20;
const redrawMilliseconds = 100;
const plainMilliseconds = 1000;

export interface ProgressDisplay {
  show(progress: Progress | undefined): void;
  /** Keeps the terminal free while `action` asks a question. */
  pause<Result>(action: () => Promise<Result>): Promise<Result>;
  close(): void;
}

const percent = (fraction: number): string => `${Math.floor(fraction * 100)}%`;

/** A bar with the elapsed time on a terminal; elsewhere, plain lines, and few of them. */
export function openProgress(): ProgressDisplay {
  const began = performance.now();
  let current: Progress | undefined;
  let paused = false;
  let said = { text: '', stage: '', at: -Infinity };

  function draw(): void {
    const seconds = Math.floor((performance.now() - began) / 1000);
    if (paused || (!current && seconds < 2)) return;
    const { message = t('Running'), fraction } = current ?? {};
    const filled = '#'.repeat(Math.round((fraction ?? 0) * barWidth));
    const bar = fraction === undefined ? '' : `[${filled.padEnd(barWidth, '.')}] ${percent(fraction)}  `;
    showStatus(cutToWidth(`${bar}${seconds} s  ${oneLine(message)}`, (process.stderr.columns || 80) - 1));
  }

  function sayPlainly({ message, fraction }: Progress): void {
    const text = oneLine(fraction === undefined ? message : `${message} (${percent(fraction)})`).trim();
    // "Row 7" after "Row 6" is the same stage; a new stage is always worth its line.
    const stage = message.replace(/[\d.,]+/g, '');
    if (text === said.text || (stage === said.stage && performance.now() - said.at < plainMilliseconds)) return;
    said = { text, stage, at: performance.now() };
    say(text);
  }

  const timer = hasStatusLine ? setInterval(draw, redrawMilliseconds) : undefined;
  return {
    show(progress) {
      current = progress;
      if (progress && !hasStatusLine) sayPlainly(progress);
    },
    async pause(action) {
      paused = true;
      return action().finally(() => (paused = false));
    },
    close() {
      clearInterval(timer);
      showStatus('');
    },
  };
}
