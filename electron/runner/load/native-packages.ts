import { codeOf, toErrorData } from '../../common/errors';
import { t } from '../../common/messages';

/** What `node-gyp-build` and `bindings` say where a package has no binary for this runtime. They set no code. */
const noBinary = /^(No native build was found for|Could not locate the bindings file)/;

/** For an error that means a native package was built for another version of Node or another system. */
export function rebuildAdvice(thrown: unknown): string | undefined {
  const { message, stack = '' } = toErrorData(thrown);
  if (codeOf(thrown) !== 'ERR_DLOPEN_FAILED' && !noBinary.test(message)) return undefined;
  const name = [message, stack].map(packageIn).find(Boolean);
  const { electron, node } = process.versions;
  const target = electron
    ? ['--runtime=electron', `--target=${electron}`, '--dist-url=https://electronjs.org/headers']
    : [];
  const command = ['npm rebuild', ...(name ? [name] : []), ...target].join(' ');
  const runtime = electron ? `Electron ${electron}` : `Node ${node}`;
  return t(
    'A native package was built for another runtime or system than this one, {runtime}. Run "{command}" in the scripts folder.',
    { runtime, command },
  );
}

/** The package in the first path that leads into one. */
function packageIn(text: string): string | undefined {
  const path = /[^\n'"]*node_modules[\\/]((?:@[\w.-]+[\\/])?[\w.-]+)/.exec(text);
  return path?.[1]?.replace('\\', '/');
}
