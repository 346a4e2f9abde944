// A worker of its own: some Markdown takes minutes to parse, and only a worker can be interrupted.
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';

// Nothing here is trusted: the page sanitises what comes back.
const options = {
  allowDangerousHtml: true,
  allowDangerousProtocol: true,
  extensions: [gfm()],
  htmlExtensions: [gfmHtml()],
};

self.onmessage = ({ data }: MessageEvent<string>) => self.postMessage(micromark(data, options));
