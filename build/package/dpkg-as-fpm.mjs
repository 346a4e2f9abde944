#!/usr/bin/env node
// electron-builder makes a deb by downloading Ruby and fpm. Where dpkg-deb is at hand, this takes fpm's arguments
// instead, and the deb needs no download.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** @type {Record<string, string[]>} */
const flags = {};
/** @type {string[]} each as SOURCE=/DESTINATION */
const contents = [];
const args = process.argv.slice(2);
for (let arg = args.shift(); arg !== undefined; arg = args.shift()) {
  if (!arg.startsWith('-')) contents.push(arg);
  else if (!['--force', '--debug'].includes(arg)) (flags[arg.replace(/^-+/, '')] ??= []).push(args.shift() ?? '');
}
/** @param {string} name */
const flag = (name) => flags[name]?.join(', ') ?? '';

const tree = mkdtempSync(join(tmpdir(), 'toolcrib-deb-'));
try {
  for (const content of contents) {
    const at = content.lastIndexOf('=/');
    cpSync(content.slice(0, at), join(tree, content.slice(at + 1)), { recursive: true, verbatimSymlinks: true });
  }
  // Whatever the umask was, every user must be able to read the app, and none to change it.
  execFileSync('chmod', ['-R', 'u+rwX,go=rX', tree]);
  writeControlFiles(join(tree, 'DEBIAN'));
  // dpkg-deb's own variable, which a flag would override.
  const compression = process.env.DPKG_DEB_COMPRESSOR_TYPE ?? flag('deb-compression');
  execFileSync('dpkg-deb', ['--root-owner-group', `-Z${compression}`, '--build', tree, flag('package')]);
} finally {
  rmSync(tree, { recursive: true, force: true });
}

/** @param {string} folder */
function writeControlFiles(folder) {
  const fields = {
    Package: flag('name'),
    Version: [flag('version'), flag('iteration')].filter(Boolean).join('-'),
    Architecture: flag('architecture'),
    Maintainer: flag('maintainer'),
    'Installed-Size': String(parseInt(execFileSync('du', ['-sk', tree], { encoding: 'utf8' }))),
    Depends: flag('d'),
    Recommends: flag('deb-recommends'),
    Section: flag('category'),
    Priority: flag('deb-priority'),
    Homepage: flag('url'),
    Description: flag('description'),
  };
  const lines = Object.entries(fields).flatMap(([name, value]) => (value ? [`${name}: ${value}\n`] : []));
  mkdirSync(folder);
  writeFileSync(join(folder, 'control'), lines.join(''));
  copyFileSync(flag('after-install'), join(folder, 'postinst'));
  copyFileSync(flag('after-remove'), join(folder, 'postrm'));
  for (const name of ['.', 'postinst', 'postrm']) chmodSync(join(folder, name), 0o755);
}
