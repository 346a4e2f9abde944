// npm start [-- --scripts DIR]: installs, builds and opens the app, or serves it where there can be no window.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { root, run } from './commands.mjs';
import { electronEnvironment, findElectron, hasDisplay, rootFlags } from './electron.mjs';
import { install } from './install.mjs';

install();
if (!run([process.execPath, 'build/build.mjs'])) process.exit(1);

const args = process.argv.slice(2);
const electron = hasDisplay() ? findElectron() : { reason: 'There is no display' };

if ('program' in electron) {
  start(electron.program, [...rootFlags, root, ...args]);
} else {
  console.log(`${electron.reason}, so Toolcrib starts in browser mode.`);
  const scripts = args.some((arg) => /^--scripts(=|$)/.test(arg)) ? [] : ['--scripts', join(root, 'scripts-examples')];
  start(process.execPath, [join(root, 'dist/cli.js'), 'serve', ...scripts, ...args]);
}

/**
 * @param {string} program
 * @param {string[]} programArguments
 */
function start(program, programArguments) {
  // npm runs this in the project's folder; a relative --scripts means the folder that the user was in.
  const child = spawn(program, programArguments, {
    cwd: process.env.INIT_CWD,
    env: electronEnvironment(),
    stdio: 'inherit',
  });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
}
