import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';

/** Windows on one display share its focus and its clipboard, so workers can only run side by side on one each. */
export const workers = process.platform === 'linux' && !spawnSync('Xvfb', ['-help']).error ? 2 : 1;

/** Playwright's global set-up. The displays also keep the tests' windows and key presses away from the user's. */
export default async function startDisplays() {
  if (workers === 1) return;
  const options = ['-displayfd', '1', '-nolisten', 'tcp', '-noreset', '-screen', '0', '1600x1000x24'];
  const servers = Array.from({ length: workers }, () =>
    spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] }),
  );
  const numbers = await Promise.all(servers.map(async ({ stdout }) => parseInt((await once(stdout, 'data'))[0])));
  process.env.TOOLCRIB_TEST_DISPLAYS = numbers.join();
  return () => servers.forEach((server) => server.kill());
}

/** Each worker loads the configuration again, which calls this. */
export function useOwnDisplay() {
  const number = process.env.TOOLCRIB_TEST_DISPLAYS?.split(',')[Number(process.env.TEST_PARALLEL_INDEX)];
  if (number === undefined) return;
  process.env.DISPLAY = `:${number}`;
  delete process.env.WAYLAND_DISPLAY;
}
