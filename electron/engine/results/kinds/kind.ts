import type { Cell, Content, Output, OutputOf, PublicOutput, Rows, TableSource } from '../../../common/outputs';
import type { SentAs } from '../../../common/sending';

/** All that the engine and its hosts know about one kind of output. */
export interface OutputKind<Kind extends Output['kind']> {
  /** As the command line and the JSON API give it. One with a `path` is a file, which `--out` copies. */
  toPublic(output: OutputOf<Kind>, run: RunFiles): Promise<PublicOutput & { kind: Kind }>;
  /** The JSON Schema of each key that the public form always has, for the API's description. */
  schema: Record<string, object>;
  toTerminal(output: PublicOutput & { kind: Kind }): string | { columns: string[]; rows: Cell[][] };
  /** What Copy and Save give. */
  toSaved(output: OutputOf<Kind>, folder: string): Saved;
  /** For its row in history, after its title. Without it, the row shows the title or the name. */
  firstLine?(output: OutputOf<Kind>, startOf: (content: Content) => string): string;
  /** A picture for that row: a file in the run's folder. */
  thumbnail?(output: OutputOf<Kind>): string | undefined;
  /** Whether two runs can be compared by the lines of what Copy gives. */
  readsAsText?(output: OutputOf<Kind>): boolean;
  /** How what Save gives goes to another tool. Without it, a batch does not send this kind on. */
  sentAs?: SentAs;
}

export interface RunFiles {
  /** Counts against the limit of one JSON document. */
  read(content: Content | { file: string }): Promise<string>;
  pathOf(file: string): string;
}

export type Saved =
  | { asItIs: Content }
  /** Compact JSON, to be indented. */
  | { json: Content }
  | { table: { columns: string[]; rows: Rows; source?: TableSource } };

export const textSchema = { type: 'string' };

export function listSchema(items: object): object {
  return { type: 'array', items };
}
