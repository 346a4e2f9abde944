// npm run package [-- TARGET... --scripts DIR --out DIR]: installs, builds, and packages the app for this system.
import { run } from './commands.mjs';
import { install } from './install.mjs';
import { readOptions } from './package/options.mjs';

// A mistake in the arguments is reported before the slow steps.
readOptions();
install();
if (!run([process.execPath, 'build/build.mjs'])) process.exit(1);
await import('./package/make.mjs');
