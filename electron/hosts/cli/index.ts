#!/usr/bin/env node
import { messageOf } from '../../common/errors';
import { UsageError } from './command-line';
import { catchSignals, Interrupted, stoppedCode } from './interruption';
import { flushed, print, say } from './terminal/streams';
import { isCommand, overview, type CommandName } from './usage';

/** Takes the arguments after its name, and gives the exit code. */
type Command = (args: string[]) => Promise<number>;

// Loaded when asked for, so that `list` does not pay for the web server or the Markdown parser.
const commands: Record<CommandName, () => Promise<Command>> = {
  list: async () => (await import('./commands/list')).list,
  run: async () => (await import('./commands/run')).run,
  apply: async () => (await import('./commands/changes')).apply,
  undo: async () => (await import('./commands/changes')).undo,
  watch: async () => (await import('./commands/watch')).watch,
  automate: async () => (await import('./commands/automate')).automate,
  serve: async () => (await import('./commands/serve')).serve,
  check: async () => (await import('./commands/check')).check,
  test: async () => (await import('./commands/test')).test,
  init: async () => (await import('./commands/init')).init,
  handbook: async () => (await import('./commands/handbook')).handbook,
  translations: async () => (await import('./commands/translations')).translations,
  unlock: async () => (await import('./commands/unlock')).unlock,
};

async function main(args: string[]): Promise<number> {
  // `--scripts DIR` may stand before the command, which lets a shell alias fix the folder.
  const leading =
    args[0] === '--scripts' ? args.splice(0, 2) : args[0]?.startsWith('--scripts=') ? args.splice(0, 1) : [];
  const [name, ...rest] = args[0] === 'help' ? [...args.slice(1, 2), '--help'] : args;
  if (name !== undefined && isCommand(name)) return (await commands[name]())([...leading, ...rest]);
  if (name === '--version' || name === '-v') print(TOOLCRIB_VERSION);
  else if (name === undefined || name === '--help' || name === '-h') print(overview);
  else throw new UsageError(`There is no command "${name}". See "toolcrib --help".`);
  return 0;
}

function report(error: unknown): number {
  say(messageOf(error));
  return error instanceof Interrupted ? stoppedCode : error instanceof UsageError ? 2 : 1;
}

catchSignals();
void main(process.argv.slice(2))
  .catch(report)
  .then(async (code) => process.exit((await flushed()) ? code : code || 1));
