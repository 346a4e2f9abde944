/** What stands before the colon in the ids of a script's tools. A Python script keeps its extension. */
export function idStem(script: string): string {
  return script.endsWith('.py') ? script : script.replace(/\.\w+$/, '');
}
