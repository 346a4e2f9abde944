// What the form, the engine and the worker tell each other about a `field.table`.
import type { TablePreview } from './table-preview';

/** How an operator chose to read files with these headers. Nothing in it is true of only one file. */
export interface RememberedChoice {
  /** The keys that lead to the field, joined by dots. */
  field: string;
  headers: string[];
  /** Where those headers are looked for, if the operator chose that too. */
  sheet?: string;
  header?: number;
  columns: Record<string, string | false>;
  /** Of the file for which it was chosen. */
  stamp: string;
}

/** What a tool's table fields need to know beside their input. */
export interface TableContext {
  /** Newest first. */
  remembered: RememberedChoice[];
  /** The input comes from the form, so a refusal points there and not to the command line. */
  inForm: boolean;
}

export interface TableFieldPreview extends TablePreview {
  /** Changes when the file does. Choices of rows hold only for the stamp under which they were made. */
  stamp: string;
  /** The earlier choice that was applied. */
  remembered?: RememberedChoice;
  /** The choices now in force, where they are complete and could serve another file. */
  worthRemembering?: RememberedChoice;
}
