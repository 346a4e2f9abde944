// npm's `prepare` step: builds dist/ for `npm pack`, and for an install from a git URL.
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './commands.mjs';
import { install } from './install.mjs';

const { INIT_CWD: startedIn = root, npm_command: command = '', npm_config_global: global } = process.env;

// npm also comes here after installing this project's own packages, where a build would only cost time.
const fromWithin = join(realpathSync(startedIn), '/').startsWith(join(realpathSync(root), '/'));
if (fromWithin && ['ci', 'install'].includes(command) && global !== 'true') process.exit(0);

if (!existsSync(join(root, 'node_modules/typescript'))) {
  // These were meant for the npm command that is running this one.
  for (const name of ['global', 'prefix', 'dry_run', 'json']) delete process.env[`npm_config_${name}`];
  install();
}
process.exitCode = run([process.execPath, 'build/build.mjs']) ? 0 : 1;
