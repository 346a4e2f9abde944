import { outputLimits } from '../../../electron/common/output-limits';
import { basePath } from '../../host/addresses';

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();
let waiting = 0;

/** Safe HTML, or null where the text takes too long to lay out. */
export async function renderMarkdown(text: string): Promise<string | null> {
  waiting++;
  const parsed = queue.then(() => parse(text));
  queue = parsed.then(() => --waiting === 0 && endWorker());
  const [html, { sanitiseFragment }] = await Promise.all([parsed, import('./sanitise')]);
  return html === null ? null : sanitiseFragment(html);
}

function parse(text: string): Promise<string | null> {
  return new Promise((resolve) => {
    const giveUp = (): void => {
      clearTimeout(timer);
      endWorker();
      resolve(null);
    };
    const timer = setTimeout(giveUp, outputLimits.markdownSeconds * 1000);
    worker ??= new Worker(`${basePath}assets/markdown-worker.js`);
    worker.onerror = giveUp;
    worker.onmessage = ({ data }: MessageEvent<string>) => {
      clearTimeout(timer);
      resolve(data);
    };
    worker.postMessage(text);
  });
}

function endWorker(): void {
  worker?.terminate();
  worker = undefined;
}
