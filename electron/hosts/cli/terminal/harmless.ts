// oxlint-disable no-control-regex
const colours = /\x1b\[[\d;:]*m/g;
// With the marks that reverse the reading direction, which can make one name look like another.
const controls = /\r(?!\n)|[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Text that cannot move the cursor, retitle the window or write to the clipboard. Lines and tabs stay. */
export function harmless(text: string): string {
  return text.replace(colours, '').replace(controls, (found) => (found === '\r' ? '\n' : escaped(found)));
}

/** The same, for a place that has one line. */
export function oneLine(text: string): string {
  return harmless(text).replace(/\r?\n|\t/g, ' ');
}

/** JSON.stringify leaves some control characters as they are. Escaping them changes no value. */
export function harmlessJson(json: string): string {
  return json.replace(controls, escaped);
}
