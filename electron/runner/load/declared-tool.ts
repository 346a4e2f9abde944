import type { AnyFunction, Definition } from './loaded-tool';
import { checkSchema } from '../../common/zod/version';

type Rule = [test: (value: unknown) => boolean, expected: string];

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value);

const text: Rule = [(value) => typeof value === 'string', 'text'];
const flag: Rule = [(value) => typeof value === 'boolean', 'true or false'];
const rules: Record<string, Rule> = {
  id: [(value) => typeof value === 'string' && value.trim() !== '', 'text that is not empty'],
  title: text,
  description: text,
  group: text,
  icon: text,
  help: text,
  confirm: text,
  hidden: flag,
  history: flag,
  clearAfterRun: flag,
  mainThread: flag,
  live: flag,
  sample: [isObject, 'an input, such as { minutes: 20 }'],
  timeout: [(value) => Number.isFinite(value) && Number(value) > 0, 'a number of seconds above 0'],
  presets: [isObject, 'an object of inputs by name'],
};

type Options = Record<string, unknown> & { run: AnyFunction };

/** What `tool()` was given, if `value` came from it. */
export function declaredOptions(value: AnyFunction): Options | undefined {
  return Reflect.get(value, Symbol.for('toolcrib.tool'));
}

/** Nothing checks a script's types before it loads, so the options are checked here. */
export function declaredTool(options: Options): Definition {
  const { schema, run, input: _input, ...rest } = options;
  checkSchema(schema);
  const warnings: string[] = [];
  for (const [name, value] of Object.entries(rest)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) warnings.push(`tool() has no option "${name}", so it is ignored.`);
    else if (value !== undefined && !rule[0](value)) throw new Error(`Its option "${name}" must be ${rule[1]}.`);
  }
  return { ...rest, schema, warnings, call: (value) => run.call(options, value) };
}
