/**
 * A result as it is stored and as the page receives it: small, whatever the size of the data.
 * Anything big is a `file`, relative to the run's folder with forward slashes, that the page reads in parts.
 */
export type Output =
  | { kind: 'text'; text: string }
  | { kind: 'file'; name: string; file: string; size: number }
  | { kind: 'image'; name: string; file: string; size: number };

/** A result as the command line and the JSON API give it: whole. This shape is public. */
export type PublicOutput =
  | { kind: 'text'; text: string }
  | { kind: 'json'; value: unknown }
  | { kind: 'table'; columns: string[]; rows: unknown[][] }
  | { kind: 'file' | 'image'; name: string; path: string };

/** A file inside a run's folder, and the name to offer when it is saved. */
export interface RunFile {
  runId: string;
  file: string;
  name: string;
}
