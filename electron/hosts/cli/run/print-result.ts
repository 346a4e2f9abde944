import { t } from '../../../common/messages';
import type { PublicOutput } from '../../../common/outputs';
import { statusWords } from '../../../common/runs';
import type { PublicResult } from '../../../engine';
import { kindOf } from '../../../engine/results/kinds';
import { oneLine } from '../terminal/harmless';
import { print, say } from '../terminal/streams';
import { printTable } from '../terminal/table';

/** Outputs go to standard output, and warnings and what went wrong to standard error, each line of it after `prefix`. */
export function printResult({ id, status, outputs, issues, warnings, error }: PublicResult, prefix = ''): void {
  for (const warning of warnings) say(prefix + t('Warning: {warning}', { warning }));
  outputs.forEach((output, index) => {
    const previous = outputs[index - 1];
    if (previous && !('path' in previous && 'path' in output)) print('');
    if (output.title) print(oneLine(output.title));
    printOutput(output);
  });
  const plan = outputs.find((output) => output.kind === 'changes');
  if (id && plan?.applied) say(prefix + t('To undo it: toolcrib undo {id}', { id }));
  else if (id && status === 'ok' && plan?.steps.some(({ unchanged }) => !unchanged))
    say(prefix + t('To apply it: toolcrib apply {id}', { id }));
  for (const { path, message } of issues) say(`${prefix}${message}${path.length > 0 ? ` (${path.join('.')})` : ''}`);
  if (error) say(prefix + error.message);
  else if (status === 'stopped' || (status === 'ok' && (outputs.length === 0 || warnings.length > 0)))
    say(`${prefix}${statusWords({ status, warnings })}.`);
}

function printOutput(output: PublicOutput): void {
  const shown = kindOf(output).toTerminal(output);
  if (typeof shown === 'string') print(shown);
  else printTable(shown.columns, shown.rows);
}
