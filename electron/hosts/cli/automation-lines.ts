// What `watch` and `automate` print: the paths of results on standard output, and all else on standard error.
import { describeHeld, describeOutcome, type AutomationView, type Outcome } from '../../common/automations';
import { t } from '../../common/messages';
import { oneLine } from './terminal/harmless';
import { print, say } from './terminal/streams';

export function printOutcome(outcome: Outcome, saved: string[], prefix = ''): void {
  const { file, warnings } = outcome;
  for (const path of saved) print(oneLine(path));
  for (const warning of warnings)
    say(`${prefix}${file === undefined ? '' : `${oneLine(file)}: `}${t('Warning: {warning}', { warning })}`);
  say(prefix + describeOutcome({ ...outcome, reason: outcome.reason ?? '' }));
}

/** Says each thing that holds work up once, and when the work goes on. */
export function standingPrinter(prefix = ''): (standing: Pick<AutomationView, 'obstacle' | 'held'>) => void {
  let said: string[] = [];
  let wasHeldUp = false;
  return ({ obstacle, held }) => {
    const lines = [...(obstacle ? [obstacle.message] : []), ...held.map(describeHeld)];
    if (wasHeldUp && !obstacle) say(prefix + t('Work goes on.'));
    for (const line of lines) if (!said.includes(line)) say(prefix + line);
    said = lines;
    wasHeldUp = obstacle !== undefined;
  };
}
