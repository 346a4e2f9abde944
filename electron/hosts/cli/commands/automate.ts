import { resolve } from 'node:path';
import type { AutomationView } from '../../../common/automations';
import { t } from '../../../common/messages';
import { printOutcome, standingPrinter } from '../automation-lines';
import { command } from '../command-line';
import { interrupted, untilInterrupted } from '../interruption';
import { scriptsFolder, withEngine } from '../scripts-folder';
import { say } from '../terminal/streams';

export const automate = command('automate', { options: { scripts: 'text', language: 'text' } }, async (given) => {
  const scripts = resolve(scriptsFolder(given.scripts));
  const printers = new Map<string, ReturnType<typeof standingPrinter>>();

  function show(automations: AutomationView[]): void {
    for (const automation of automations) {
      const { id, name, paused } = automation;
      const key = `${id} ${paused}`;
      const printer = printers.get(key) ?? standingPrinter(`${name}: `);
      if (!printers.has(key)) say(`${name}: ${paused ? t('Paused') : t('On')}`);
      printers.delete(`${id} ${!paused}`);
      printers.set(key, printer);
      printer(automation);
    }
  }

  return withEngine(
    async (engine) => {
      engine.listen((event) => event.type === 'automations' && show(event.automations));
      // A service may start before its share is there.
      await untilInterrupted(engine.openFolder(scripts, { mayBeAway: true }));
      if ((await engine.call('automations.list', {})).length === 0)
        throw new Error(
          t('No automation is set up for {folder}. Use "Automate…" in the desktop app.', { folder: scripts }),
        );
      say(t('Automations run until you press Ctrl+C.'));
      await interrupted;
      return 0;
    },
    {
      language: given.language,
      watch: true,
      runsSavedAutomations: true,
      automations: { onOutcome: (name, outcome, saved) => printOutcome(outcome, saved, `${name}: `) },
    },
  );
});
