import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileReason } from '../../common/errors';
import { t } from '../../common/messages';
import { createRedactor } from '../../common/redact';
import { logMarks } from '../../runner/protocol';
import { ownerOnlyFile, ownerOnlyFolder } from '../../system/owner-only';

export const logName = 'log.txt';
export const logMegabytes = 200;

export interface LogWriter {
  write(text: string): void;
  /** Returns why the log is incomplete, if it is. */
  close(): string | undefined;
}

/** Secrets are taken out before anything is stored or passed on. `onText` also gets the number of lines so far. */
export function openLogWriter(
  runFolder: string,
  secrets: () => string[],
  onText: (text: string, lines: number) => void,
): LogWriter {
  const redactor = createRedactor(secrets);
  let descriptor: number | undefined;
  let failure: string | undefined;
  let room = logMegabytes * 2 ** 20;
  let endedLines = 0;
  let lines = 0;

  function store(text: string): void {
    try {
      if (descriptor === undefined) {
        mkdirSync(runFolder, ownerOnlyFolder);
        descriptor = openSync(join(runFolder, logName), 'a', ownerOnlyFile);
      }
      writeFileSync(descriptor, text);
    } catch (error) {
      failure = t('The log could not be saved: {reason}.', { reason: fileReason(error) });
      return;
    }
    for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) endedLines += 1;
    lines = endedLines + (text.endsWith('\n') ? 0 : 1);
  }

  function pass(text: string): void {
    if (text === '') return;
    room -= Buffer.byteLength(text);
    const kept =
      room > 0
        ? text
        : `\n${logMarks.error}${t('The log reached {size} MB. The rest was left out.', { size: logMegabytes })}\n`;
    if (!failure) store(kept);
    onText(kept.replaceAll(logMarks.error, ''), lines);
  }

  return {
    write(text) {
      if (room > 0) pass(redactor.write(text));
    },
    close() {
      if (room > 0) pass(redactor.end());
      room = 0;
      if (descriptor !== undefined) closeSync(descriptor);
      return failure;
    },
  };
}
