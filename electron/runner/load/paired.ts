import type { AnyFunction, Definition, Script } from './loaded-tool';
import { checkSchema } from './zod-version';

export function pairedTool(_script: Script, _name: string, run: AnyFunction, schema: unknown): Definition {
  checkSchema(schema);
  return { schema, call: run };
}
