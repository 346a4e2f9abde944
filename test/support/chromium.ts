import { chromium } from '@playwright/test';

/** An installed Chrome, Edge or Chromium, else the headless one that comes from the registry (Linux x64). */
export async function launchChromium() {
  const installed = [
    ...['chrome', 'msedge'].map((channel) => ({ channel })),
    ...['/usr/bin/chromium', '/usr/bin/chromium-browser', '/Applications/Chromium.app/Contents/MacOS/Chromium'].map((executablePath) => ({ executablePath })),
  ];
  for (const choice of installed) {
    const browser = await chromium.launch(choice).catch(() => undefined);
    if (browser) return browser;
  }
  if (process.platform !== 'linux') throw new Error('The browser tests need Chrome, Edge or Chromium.');
  const { default: packaged } = await import('@sparticuz/chromium');
  return chromium.launch({ executablePath: await packaged.executablePath() });
}
