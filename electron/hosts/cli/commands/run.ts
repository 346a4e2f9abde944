import { codeOf, messageOf } from '../../../common/errors';
import { t } from '../../../common/messages';
import type { Engine, PublicResult } from '../../../engine';
import { UsageError } from '../command-line';
import { Interrupted, interruption, stoppedCode, untilInterrupted } from '../interruption';
import { createOutFolder } from '../../../system/out-folder';
import { filesFor, runEach, type FileResult } from '../run/each';
import { checkOverrides, readOverrides } from '../run/globals';
import { readOrder, type Order } from '../run/order';
import { perform, withoutRun, type Session } from '../run/perform';
import { printResult } from '../run/print-result';
import { confirm } from '../run/questions';
import { toolHelp } from '../run/tool-help';
import { scriptsFolder, withEngine } from '../scripts-folder';
import { oneLine } from '../terminal/harmless';
import { openProgress } from '../terminal/progress';
import { print, printJson, say } from '../terminal/streams';
import { usage } from '../usage';

const exitCodes = { ok: 0, failed: 1, invalid: 2, stopped: stoppedCode };

export async function run(args: string[]): Promise<number> {
  // Known before the rest is read, so that even a wrong command line is answered with a JSON document.
  const asJson = args.slice(0, args.includes('--') ? args.indexOf('--') : undefined).includes('--json');
  try {
    const order = await readOrder(args);
    const { tool } = order;
    if (tool === undefined && !order.help)
      throw new UsageError('Name a tool: toolcrib run TOOL. "toolcrib list" shows them.');
    if (tool === undefined) return help(usage.run);
    const folder = scriptsFolder(order.scripts);
    const overrides = await readOverrides(folder, order.globals);
    return await withEngine(
      async (engine) => {
        await untilInterrupted(engine.openFolder(folder).then(() => checkOverrides(engine, overrides)));
        return runTool(engine, tool, order, asJson);
      },
      { globalOverrides: overrides, language: order.help ? undefined : order.language, inspectPort: order.inspectPort },
    );
  } catch (error) {
    return finish(resultOf(error), asJson);
  }
}

async function runTool(engine: Engine, name: string, order: Order, asJson: boolean): Promise<number> {
  const tool = await untilInterrupted(engine.findTool(name));
  if (order.help) return help(toolHelp(tool));
  const each = order.each && {
    ...order.each,
    files: await filesFor({ engine, tool, order }, order.each.field, order.each.files),
  };
  await confirm(tool, order.yes);
  // Before the run, so that its work is not wasted on a folder that cannot be made.
  if (order.out !== undefined) await createOutFolder(order.out);

  const display = openProgress();
  const session = { engine, tool, order, display };
  if (each) return runFiles(session, each, asJson);
  const result = await perform(session, order.pairs, ({ progress }) => display.show(progress)).finally(display.close);
  const code = finish(result, asJson);
  return code === 0 && order.strict && result.warnings.length > 0 ? 1 : code;
}

async function runFiles(
  session: Session,
  { field, files }: NonNullable<Order['each']>,
  asJson: boolean,
): Promise<number> {
  const runs: FileResult[] = [];
  let good = 0;
  let warned = 0;
  await runEach(session, field, files, (result) => {
    if (result.status === 'ok') good++;
    if (result.status === 'ok' && result.warnings.length > 0) warned++;
    if (asJson) return void runs.push(result);
    if (result.outputs.length > 0) print(`== ${oneLine(result.file)}`);
    if (result.status !== 'stopped' || result.outputs.length + result.warnings.length > 0)
      printResult(result, `${oneLine(result.file)}: `);
  }).finally(session.display.close);
  if (asJson) printJson({ runs });
  else say(summary(good, warned, files.length));
  if (good < files.length) return interruption.aborted ? stoppedCode : 1;
  return session.order.strict && warned > 0 ? 1 : 0;
}

function summary(good: number, warned: number, total: number): string {
  const sentences = [
    interruption.aborted && t('Stopped.'),
    t('{good, number} of {total, plural, one {# file} other {# files}} ended well.', { good, total }),
    warned > 0 && t('{count, plural, one {# of them has} other {# of them have}} warnings.', { count: warned }),
  ];
  return sentences.filter(Boolean).join(' ');
}

function help(text: string): number {
  print(text);
  return 0;
}

function finish(result: PublicResult, asJson: boolean): number {
  if (asJson) printJson(result);
  else printResult(result);
  return exitCodes[result.status];
}

/** What kept the run from starting, in the shape of a result. */
function resultOf(thrown: unknown): PublicResult {
  if (thrown instanceof Interrupted) return withoutRun('stopped');
  const error = { message: messageOf(thrown) };
  const isInvalid = thrown instanceof UsageError || codeOf(thrown) === 'UNKNOWN_TOOL';
  return withoutRun(isInvalid ? 'invalid' : 'failed', { error });
}
