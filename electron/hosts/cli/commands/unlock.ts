import { command } from '../command-line';
import { withEngine } from '../scripts-folder';
import { print } from '../terminal/streams';

export const unlock = command('unlock', { options: { scripts: 'text' } }, () =>
  withEngine(async (engine) => {
    const { locked } = engine.operator();
    await engine.forgetPin();
    print(locked ? 'Operator mode is off, and its PIN is forgotten.' : `Operator mode was not on in ${engine.home}.`);
    return 0;
  }),
);
