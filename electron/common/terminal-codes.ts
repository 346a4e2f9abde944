// oxlint-disable no-control-regex
// Colours, the "erase to the end of the line" that grep and gcc add to them, and the wrapping of a link.
const styling = /\x1b\[[\d;:]*[mK]|\x1b\(B|\x1b\]8;[^\x07\x1b\n]*(?:\x07|\x1b\\)/g;
const anyCode = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)|\([\dA-Z]|[78])/g;

/** For a result, in which other escape characters may be meant for a printer. */
export function withoutColours(text: string): string {
  return text.includes('\x1b') ? text.replace(styling, '') : text;
}

/** For a log: without cursor moves and window titles either. */
export function withoutTerminalCodes(text: string, { keepColours = false } = {}): string {
  return text.replace(anyCode, (code) => (keepColours && /^.\[[\d;]*m$/.test(code) ? code : ''));
}
