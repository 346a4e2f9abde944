import { z } from 'zod';
import { t } from '../../common/messages';
import { eitherOf } from '../../common/text-parsers';
import { inWords } from '../../common/words';
import { own } from './arguments';
import { ArgumentError, commandLine, type Level } from './command-line';
import type { Argument, Command, CommandTool, Shape } from './reading';
import type { Schemas } from './schemas';

type Values = Record<string, unknown>;

export interface CommandForm {
  schema: z.ZodType;
  /** `input` is the file for its standard input. */
  read(values: Values): { argv: string[]; input?: string };
}

const selector = 'command';
const inputKey = 'standard_input';
const noCommand = '-';

/** Each sub-command is one branch of the form, with the arguments of the commands above it too. */
export function commandForm(
  { command, library, readsInput }: CommandTool,
  schemas: Schemas,
  uploadsOnly: boolean,
): CommandForm {
  const hasCommands = command.commands.length > 0;
  const branches = pathsFrom(command).map((path) => {
    const name =
      path
        .slice(1)
        .map((each) => each.name)
        .join(' ') || noCommand;
    const fields = new Map<string, z.ZodType>(
      hasCommands ? [[selector, z.literal(name).meta({ title: t('Command') })]] : [],
    );
    function add(wanted: string, schema: z.ZodType): string {
      let key = wanted;
      for (let number = 2; fields.has(key) || key === inputKey; number++) key = `${wanted}_${number}`;
      fields.set(key, schema);
      return key;
    }
    const levels = path.map((each): Level => {
      // What must be given comes first, as in a usage line.
      const inOrder = [...each.arguments].sort((one, other) => Number(one.flag !== null) - Number(other.flag !== null));
      const keys = new Map(
        inOrder.map((argument) => [argument, add(argument.key, argumentSchema(withRivals(argument, each), schemas))]),
      );
      if (each.unread.length === 0) return { command: each, keys };
      schemas.warnings.add(unreadWarning(each.unread));
      return {
        command: each,
        keys,
        more: add('further_arguments', furtherArguments(uploadsOnly)),
      };
    });
    if (readsInput)
      fields.set(
        inputKey,
        z
          .string()
          .meta({ widget: 'file', title: t('File to read as input') })
          .optional(),
      );
    const schema = z.object(Object.fromEntries(fields)).superRefine((values, context) => {
      try {
        commandLine(levels, values, library, schemas);
      } catch (error) {
        if (!(error instanceof ArgumentError)) throw error;
        context.addIssue({ code: 'custom', path: [error.key], message: error.message });
      }
    });
    return { name, levels, schema: hasCommands ? schema.meta({ title: titleOf(name, path) }) : schema };
  });

  const options = branches.map(({ schema }) => schema) as [z.ZodObject];
  return {
    schema: hasCommands ? z.discriminatedUnion(selector, options) : options[0],
    read(values) {
      const { levels = [] } = branches.find(({ name }) => !hasCommands || name === values[selector]) ?? {};
      return {
        argv: commandLine(levels, values, library, schemas),
        input: own(values, inputKey) as string | undefined,
      };
    },
  };
}

/** With `uploadsOnly`, as in browser mode, a path typed here would get round the fields that take only uploads. */
function furtherArguments(uploadsOnly: boolean): z.ZodType {
  const holdsPath = (text: string): boolean => /[\\/~]|\.\.|(^|[\s=])[a-z]:/i.test(text.replace(/["']/g, ''));
  return z
    .string()
    .refine((text) => !uploadsOnly || !holdsPath(text), t('A path cannot be typed here.'))
    .default('')
    .meta({
      title: t('Further arguments'),
      description: t('As on a command line. Put quotes around a value with spaces.'),
    });
}

/** Every way from a command down to one that can run. */
function pathsFrom(command: Command): Command[][] {
  const below = command.commands.flatMap(pathsFrom).map((path) => [command, ...path]);
  // A command that could not be read is reached through the further arguments.
  return below.length > 0 && command.needsCommand && command.unread.length === 0 ? below : [...below, [command]];
}

function titleOf(name: string, path: Command[]): string {
  if (name === noCommand) return t('No command');
  const [summary] = (path.at(-1)?.description ?? '').trim().split('\n');
  return summary ? `${name}: ${summary}` : name;
}

function unreadWarning(lines: number[]): string {
  const places = lines.includes(0) ? 'Its arguments' : `Some arguments (line ${lines.slice(0, 5).join(', ')})`;
  return `${places} cannot be read without running the script, so they are typed in "Further arguments".`;
}

/** Says in its help that it is one of an exclusive group, which the form would otherwise tell only at Run. */
function withRivals(argument: Argument, { groups, arguments: all }: Command): Argument {
  const notes = groups.flatMap(({ members, required }) => {
    const rivals = all.filter((_, at) => members.includes(at));
    if (rivals.length < 2 || rivals[0] !== argument) return [];
    const fields = eitherOf(rivals.map(({ key }) => inWords(key)));
    return required ? t('Use one of these: {fields}.', { fields }) : t('Use only one of these: {fields}.', { fields });
  });
  return { ...argument, help: [argument.help, ...notes].filter(Boolean).join('\n') || undefined };
}

function argumentSchema(argument: Argument, schemas: Schemas): z.ZodType {
  const { key, help, hint, default: shown } = argument;
  const title = argument.title ?? inWords(key);
  if (argument.kind === 'count')
    return z
      .int()
      .min(0)
      .max(100)
      .default(0)
      .meta({ description: help ?? undefined, widget: 'number' });
  if (argument.kind === 'flag') {
    const isOpen = argument.off !== undefined && shown === undefined;
    return schemas.ofMember({
      key,
      title,
      help,
      shape: { kind: 'bool' },
      ...(isOpen ? { optional: true } : { default: shown ?? false }),
    });
  }
  const { count, repeats, required, flag } = argument;
  let shape: Shape = argument.shape;
  if (typeof count === 'number' && count > 1) shape = { kind: 'tuple', items: Array<Shape>(count).fill(shape) };
  else if (count !== 1 && count !== '?') {
    // Without a value, a positional argument would get its default.
    shape = { kind: 'list', item: shape, min: count === '+' || (!flag && shown !== undefined) ? 1 : undefined };
  }
  if (repeats) shape = { kind: 'list', item: shape, min: required ? 1 : undefined };
  return schemas.ofMember({ key, title, help, hint, shape, default: shown, optional: !required });
}
