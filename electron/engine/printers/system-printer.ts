import { execFile } from 'node:child_process';
import { codeOf } from '../../common/errors';
import { papers, type Size } from '../../common/label-stock';
import { t } from '../../common/messages';
import type { LabelFormat } from '../results/label-jobs';
import { listScript, powerShell, printScript } from './windows-scripts';

export interface SystemJob {
  name: string;
  title: string;
  page: Size;
  dpi: number;
}

const isWindows = process.platform === 'win32';
const listingMilliseconds = 20_000;
const printingMilliseconds = 600_000;

export const systemFormat: LabelFormat = isWindows ? 'bitmaps' : 'pdf';

export async function systemPrinters(): Promise<string[]> {
  try {
    if (isWindows) return linesOf(await run(powerShell(listScript)));
    // Not `lpstat -e`, which also searches the network.
    const lines = linesOf(await run(['lpstat', '-a']));
    return lines.flatMap((line) => /^\S+/.exec(line) ?? []);
  } catch (error) {
    const reason = (error as Error).message;
    if (codeOf((error as Error).cause) === 'ENOENT' || /no destinations/i.test(reason)) return [];
    throw new Error(t("This computer's printers could not be listed: {reason}.", { reason }), { cause: error });
  }
}

/** Hands a file in `systemFormat` to that printer's queue, at its true size. Resolves to its warnings. */
export async function sendToSystem(path: string, job: SystemJob, signal: AbortSignal): Promise<string[]> {
  const { name, title, page, dpi } = job;
  // `lp` reads some names, such as an empty one or one with a slash, as another printer.
  if (!(await systemPrinters()).includes(name))
    throw new Error(t('Nothing was sent, because this computer has no printer "{name}".', { name }));
  const options = { signal, timeout: printingMilliseconds };
  try {
    if (isWindows) {
      const env = { TOOLCRIB_PRINT_JOB: JSON.stringify({ path, name, title, dpi, ...page }) };
      await run(powerShell(printScript), { ...options, env });
      return [];
    }
    // Each of these could be set otherwise as the queue's or the user's default.
    const settings = [
      `media=${mediaOf(page)}`,
      'print-scaling=none',
      'fit-to-page=false',
      'number-up=1',
      'sides=one-sided',
    ];
    await run(['lp', '-d', name, '-t', title, '-n', '1', '-o', settings.join(' '), '--', path], options);
  } catch (error) {
    const reason = (error as Error).message;
    throw new Error(t('The printer {name} did not take the labels: {reason}.', { name, reason }), { cause: error });
  }
  const isPaused = (await run(['lpstat', '-p', name]).catch(() => '')).includes(`${name} disabled`);
  return isPaused ? [t('The printer is paused. The labels wait in its queue, so do not print them again.')] : [];
}

/**
 * CUPS knows a custom size only in whole points, and centres a page on it. That would move the bars off their dots, so
 * the page is given that size to begin with.
 */
export function systemPage(page: Size): Size {
  if (isWindows || paperName(page)) return page;
  return { width: (inPoints(page.width) * 25.4) / 72, height: (inPoints(page.height) * 25.4) / 72 };
}

function paperName({ width, height }: Size): string | undefined {
  const is = (paper: Size): boolean => paper.width === width && paper.height === height;
  return is(papers.a4) ? 'A4' : is(papers.letter) ? 'Letter' : undefined;
}

const inPoints = (millimetres: number): number => Math.round((millimetres * 72) / 25.4);

function mediaOf(page: Size): string {
  // Rounded up, because CUPS rounds down: to a hundredth of a millimetre, and then to a point.
  const side = (millimetres: number): string => (millimetres + 0.015).toFixed(2);
  return paperName(page) ?? `Custom.${side(page.width)}x${side(page.height)}mm`;
}

const linesOf = (text: string): string[] => text.split(/\r?\n/).filter((line) => line.trim() !== '');

/** Rejects with what the program said. */
function run(
  [program = '', ...args]: string[],
  { env, ...options }: { env?: Record<string, string>; signal?: AbortSignal; timeout?: number } = {},
): Promise<string> {
  return new Promise((resolve, reject) => {
    // In English, because what `lpstat` prints is read here.
    const settings = { timeout: listingMilliseconds, windowsHide: true, env: { ...process.env, LC_ALL: 'C', ...env } };
    execFile(program, args, { ...settings, ...options }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const said = stderr.trim().replace(/^lp(stat)?: (Error - )?|\.$/g, '');
      reject(new Error(said || t('it does not answer'), { cause: error }));
    });
  });
}
