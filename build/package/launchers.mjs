// The command of an installed app: its own Electron, started as plain Node, on the command line's bundle.

/**
 * The file that goes in the app's resources/bin.
 * @param {import('./identity.mjs').Identity} identity
 * @param {NodeJS.Platform} platform
 * @returns {{ name: string, text: string }}
 */
export function launcher({ name, title, executable }, platform) {
  if (platform === 'win32') return { name: `${name}.cmd`, text: batchFile(executable) };
  return { name, text: shellScript(platform === 'darwin' ? `MacOS/${title}` : executable) };
}

/**
 * What the deb puts in /usr/bin.
 * @param {import('./identity.mjs').Identity} identity
 */
export function installedLauncher({ name, title }) {
  return `#!/bin/sh\nexec "/opt/${title}/resources/bin/${name}" "$@"\n`;
}

/** @param {string} executable */
function batchFile(executable) {
  const start = `"%~dp0..\\..\\${executable}.exe" "%~dp0..\\app.asar\\dist\\cli.js" %*`;
  return ['@echo off', 'setlocal', 'set ELECTRON_RUN_AS_NODE=1', start, 'exit /b %ERRORLEVEL%', ''].join('\r\n');
}

/** @param {string} program from the folder above the resources */
function shellScript(program) {
  return `#!/bin/sh
# May be reached through a link, and needs nothing on PATH.
case $0 in */*) self=$0 ;; *) self=./$0 ;; esac
while [ -L "$self" ]; do
  link=$(command -p readlink "$self")
  case $link in /*) self=$link ;; *) self=\${self%/*}/$link ;; esac
done
resources=$(CDPATH= cd -P "\${self%/*}/.." && pwd)
ELECTRON_RUN_AS_NODE=1 exec "\${resources%/*}/${program}" "$resources/app.asar/dist/cli.js" "$@"
`;
}
