import { z } from 'zod';
import type { $ZodShape, $ZodType } from 'zod/v4/core';
import type { ToolIcon } from '../common/tool-icons';
import { isSchema } from '../common/zod/version';

/** A zod object, a union of objects, or a raw shape such as `{ name: z.string() }`. */
export type ToolInput = $ZodType | $ZodShape;

type SchemaOf<Input> = Input extends $ZodType ? Input : Input extends $ZodShape ? z.ZodObject<Input> : never;

export interface ToolOptions<Input extends ToolInput, Result> {
  /** Replaces `path/to/file:exportName`, so that presets and history survive a move. */
  id?: string;
  title?: string;
  description?: string;
  group?: string;
  /** For its tile on the home page. */
  icon?: ToolIcon;
  input?: Input;
  /** Markdown, shown beside the form and in the handbook. */
  help?: string;
  /** Left out of the sidebar and of search; a row action can still open it. */
  hidden?: boolean;
  /** Seconds after which the run is ended and counts as failed. */
  timeout?: number;
  /** With `false`, nothing of a run is kept: no history and no last values. */
  history?: boolean;
  /** A question that must be answered with yes before each run. */
  confirm?: string;
  /** Empties the form and returns to its first field as each run starts, for barcode scanners. */
  clearAfterRun?: boolean;
  /** Runs on the main thread of its process, for native packages and `process.chdir`. By default it runs in a worker. */
  mainThread?: boolean;
  /** Runs again as the form changes, outside history. Only for a quick tool that changes nothing. */
  live?: boolean;
  /** What "Try a sample" fills the form with. Its paths are relative to the script. */
  sample?: Partial<z.input<SchemaOf<Input>>>;
  /** Filled forms by name. */
  presets?: Record<string, Partial<z.input<SchemaOf<Input>>>>;
  run(input: z.output<SchemaOf<Input>>): Result;
}

/** An ordinary function: it takes the schema's input, validates it once and runs the tool. */
export type Tool<Input, Result> =
  Record<never, never> extends Input ? (input?: Input) => Promise<Result> : (input: Input) => Promise<Result>;

/** Declares a tool. Export the result, and it appears in the window. */
export function tool<Input extends ToolInput = Record<never, never>, Result = unknown>(
  options: ToolOptions<Input, Result>,
): Tool<z.input<SchemaOf<Input>>, Awaited<Result>> {
  if (typeof options?.run !== 'function')
    throw new TypeError('tool() needs a run function: tool({ input, run() {} }).');
  const schema = schemaOf(options.input ?? {});
  const callable = async (input: unknown = {}): Promise<unknown> =>
    options.run((await z.parseAsync(schema, input)) as z.output<SchemaOf<Input>>);
  Object.defineProperty(callable, Symbol.for('toolcrib.tool'), { value: { ...options, schema } });
  return callable as Tool<z.input<SchemaOf<Input>>, Awaited<Result>>;
}

function schemaOf(input: ToolInput): $ZodType {
  // `~standard` also marks a zod 3 schema, which must reach the loader as it is to be reported as one.
  return isSchema(input) || '~standard' in input ? (input as $ZodType) : z.object(input);
}
