// npm run bench [-- ROW…]: builds, then measures each row of docs/performance.md beside its baseline.
import { run } from './commands.mjs';
import { findElectron, hasDisplay, ownDisplay } from './electron.mjs';
import { install } from './install.mjs';

install();
const display = ownDisplay();
const electron = display.length > 0 || hasDisplay() ? findElectron() : { reason: 'There is no display' };
if ('reason' in electron) {
  console.error(`${electron.reason}, and the benchmark needs a window.`);
  process.exit(1);
}

const bench = [process.execPath, '-r', 'esbuild-register', 'test/bench/index.ts', ...process.argv.slice(2)];
const env = { ...process.env, TOOLCRIB_BENCH_ELECTRON: electron.program };
process.exitCode = run([process.execPath, 'build/build.mjs']) && run([...display, ...bench], { env }) ? 0 : 1;
