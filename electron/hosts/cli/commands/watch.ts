import { resolve } from 'node:path';
import { asFileField, defaultSettleSeconds, fileFieldsOf, longestSettleSeconds } from '../../../common/automations';
import type { Manifest } from '../../../common/catalog';
import { codeOf, messageOf } from '../../../common/errors';
import type { Path, Typed } from '../../../common/fields';
import { fieldAt, typedFromPairs } from '../../../common/form-values';
import { t } from '../../../common/messages';
import { printOutcome, standingPrinter } from '../automation-lines';
import { command, UsageError } from '../command-line';
import { interrupted, Interrupted, untilInterrupted } from '../interruption';
import { pairIn, type Pair } from '../run/order';
import { scriptsFolder, withEngine } from '../scripts-folder';
import { say } from '../terminal/streams';

const options = {
  scripts: 'text',
  language: 'text',
  out: 'text',
  settle: 'text',
  keep: 'flag',
  yes: 'flag',
  apply: 'flag',
  print: 'flag',
} as const;

export const watch = command('watch', { options, most: Infinity }, async (given, name, key, folder, ...rest) => {
  if (name === undefined || key === undefined || folder === undefined)
    throw new UsageError('Name a tool, its file field and a folder: toolcrib watch TOOL FIELD FOLDER --out DIR.');
  const { out, keep = false, yes = false, apply = false, print = false } = given;
  if (out === undefined && !apply && !print) throw new UsageError('Say where results go, with --out DIR.');
  const settleSeconds = readSettle(given.settle);
  const pairs = rest.map((text): Pair => {
    const pair = pairIn(text);
    if (!pair) throw new UsageError(`"${text}" names no field. Write field=TEXT.`);
    return pair;
  });
  const scripts = scriptsFolder(given.scripts);

  return withEngine(
    async (engine) => {
      const finding = engine.openFolder(scripts).then(() => engine.findTool(name));
      const tool = await untilInterrupted(finding).catch((error: unknown) => {
        throw codeOf(error) === 'UNKNOWN_TOOL' ? new UsageError(messageOf(error)) : error;
      });
      const { typed, path } = readInput(tool, key, pairs);
      if (tool.confirm !== undefined && !yes)
        throw new UsageError(
          t('This tool asks before it runs: {question} Add --yes to say yes.', { question: tool.confirm }),
        );
      const trigger = { kind: 'folder', folder: resolve(folder), path, settleSeconds, keep } as const;
      const setup = {
        name: `toolcrib watch ${name}`,
        toolId: tool.id,
        typed,
        trigger,
        out: out && resolve(out),
        print,
        apply,
        confirmed: yes,
      };
      await untilInterrupted(engine.watch({ setup, onOutcome: printOutcome, onStanding: standingPrinter() })).catch(
        (error: unknown) => {
          throw error instanceof Interrupted ? error : new UsageError(messageOf(error));
        },
      );
      say(t('Watching {folder} until you press Ctrl+C.', { folder: trigger.folder }));
      await interrupted;
      return 0;
    },
    { language: given.language, watch: true },
  );
});

function readSettle(text: string | undefined): number {
  if (text === undefined) return defaultSettleSeconds;
  if (/^\d*\.?\d+$/.test(text) && Number(text) <= longestSettleSeconds) return Number(text);
  throw new UsageError(`--settle must be a number of seconds from 0 to ${longestSettleSeconds}, not "${text}".`);
}

function readInput({ form }: Manifest, key: string, pairs: Pair[]): { typed: Typed; path: Path } {
  if (pairs.some(([other]) => other === key)) throw new UsageError(`"${key}" gets each file, so it takes no text.`);
  // A name in the place of the file, so that a table's choices and a union's branch are read as in a run.
  const { typed, issues } = typedFromPairs(form, [...pairs, [key, 'file']]);
  const path = [[key], key.split('.'), ...(key === '' ? [[]] : [])].find((each) =>
    asFileField(fieldAt(form, each, typed)),
  );
  if (!path) {
    const keys = fileFieldsOf(form, typed).map((each) => `"${each.path.join('.')}"`);
    const hint = keys.length > 0 ? `Use ${keys.join(' or ')}.` : 'The tool has none.';
    throw new UsageError(`"${key}" is not a field that takes a file. ${hint}`);
  }
  if (issues.length > 0) throw new UsageError(issues.map(({ message }) => message).join('\n'));
  return { typed, path };
}
