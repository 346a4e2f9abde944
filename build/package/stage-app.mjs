import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import { root } from '../commands.mjs';
import { noticesFile } from '../notices.mjs';
import { runtimePackages } from '../runtime-packages.mjs';

// Within a package: its sources' maps, its manuals, its tests, and what only a compiler reads. Notices are gathered apart.
const unused = /\.(map|md|markdown|[cm]?ts|flow)$|(^|\/)(\.[^/]*|tests?|docs?|examples?|node_modules)$/i;
// esbuild's install script leaves a second copy of its program in bin/.
// serialport's native part comes with its sources, the headers to compile them, and a build for every system.
const unusedIn = {
  zod: /^src$/,
  esbuild: /^bin$/,
  'bindings-cpp': new RegExp(`^src$|^prebuilds/(?!${process.platform}-[^/]*${process.arch}(?![^/+]))|\\.musl\\.node$`),
  'node-addon-api': /\.h$|^tools$/,
};

/**
 * Copies what the app needs at run time, and nothing else, to `target`. electron-builder sees only this copy, so it
 * cannot rebuild or prune the project's own node_modules.
 * @param {string} target
 * @param {import('./identity.mjs').Identity} identity
 * @param {{ description?: string, hasScripts: boolean }} app
 */
export function stageApp(target, identity, { description, hasScripts }) {
  const project = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  // The first two serve only the npm package; the notices go beside the archive, where they can be read.
  const elsewhere = ['types', 'server.js', noticesFile].map((name) => join(root, 'dist', name));
  cpSync(join(root, 'dist'), join(target, 'dist'), { recursive: true, filter: (path) => !elsewhere.includes(path) });
  // An app with a folder inside opens no other, so it has no use for the examples.
  if (!hasScripts) {
    /** @param {string} path */
    const filter = (path) => basename(path) !== 'node_modules';
    cpSync(join(root, 'scripts-examples'), join(target, 'scripts-examples'), { recursive: true, filter });
  }
  for (const path of runtimePackages()) copyPackage(join(root, path), join(target, path));

  const manifest = {
    name: identity.name,
    productName: identity.title,
    desktopName: `${identity.executable}.desktop`,
    description: (description ?? project.description).replace(/\s+/g, ' ').replace(/[$`]/g, ''),
    version: project.version,
    license: project.license,
    author: { name: project.author },
    main: project.main,
  };
  writeFileSync(join(target, 'package.json'), JSON.stringify(manifest, null, 2));
  writeFileSync(join(target, 'dist/packaged.json'), JSON.stringify({ appId: identity.appId, hasScripts }));
}

/**
 * @param {string} source
 * @param {string} target
 */
function copyPackage(source, target) {
  const own = Object.entries(unusedIn).find(([name]) => name === basename(source))?.[1];
  /** @param {string} path */
  function filter(path) {
    const inside = relative(source, path).replaceAll(sep, '/');
    return !unused.test(inside) && !own?.test(inside);
  }
  cpSync(source, target, { recursive: true, dereference: true, filter });
}
