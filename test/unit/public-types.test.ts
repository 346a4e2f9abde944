import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { suppliedLibraries } from '../../electron/common/supplied-libraries';
import { dist, root } from '../support/folders';

/** The declarations that the package's exports lead to, without comments, so that only a change of meaning shows. */
function report() {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const files = new Set(
    Object.values<any>(exports).flatMap(({ types }) => (types ? posix.relative('dist/types', types) : [])),
  );
  let text = `Supplied libraries: ${suppliedLibraries.join(', ')}\n`;
  for (const file of files) {
    const declarations = readFileSync(join(dist, 'types', file), 'utf8').replace(/^ *\/\*\*[^]*?\*\/\r?\n/gm, '');
    text += `\n// ${file}\n${declarations.replaceAll('\r', '')}`;
    for (const [, specifier] of declarations.matchAll(/(?:from |import\()['"](\.[^'"]*)['"]/g)) {
      const path = posix.join(posix.dirname(file), specifier);
      files.add(existsSync(join(dist, 'types', `${path}.d.ts`)) ? `${path}.d.ts` : `${path}/index.d.ts`);
    }
  }
  return text;
}

test('the public types are those of the checked-in report', async () => {
  await expect(report()).toMatchFileSnapshot('../public-types.txt');
});
