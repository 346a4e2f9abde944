import { chromium, type LaunchOptions } from '@playwright/test';

// Under a locale that is not installed, Chromium cannot open a file whose name is not ASCII.
const locale = process.platform === 'linux' ? 'C.UTF-8' : 'en_US.UTF-8';
export const localeVariables = { LANG: locale, LC_ALL: locale };

const launch = (options: LaunchOptions) => chromium.launch({ ...options, env: { ...process.env, ...localeVariables } });

/** An installed Chrome, Edge or Chromium, else the headless one that comes from the registry (Linux x64). */
export async function launchChromium() {
  const installed = [
    ...['chrome', 'msedge'].map((channel) => ({ channel })),
    ...['/usr/bin/chromium', '/usr/bin/chromium-browser', '/Applications/Chromium.app/Contents/MacOS/Chromium'].map(
      (executablePath) => ({ executablePath }),
    ),
  ];
  for (const choice of installed) {
    const browser = await launch(choice).catch(() => undefined);
    if (browser) return browser;
  }
  if (process.platform !== 'linux') throw new Error('The browser tests need Chrome, Edge or Chromium.');
  return launch({ executablePath: await unpack() });
}

async function unpack() {
  const { default: packaged } = await import('@sparticuz/chromium');
  return packaged.executablePath();
}

/** Playwright's global set-up. Left to the workers, one would start the file while the other still writes it. */
export default async function unpackOnce() {
  if (process.platform === 'linux' && process.arch === 'x64') await unpack();
}
