import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Manifest } from '../../common/catalog';
import { decodeSource } from '../../node/source-text';

export function toolsNamed(idOrName: string, tools: ReadonlyMap<string, Manifest>): Manifest[] {
  const exact = tools.get(idOrName);
  return exact ? [exact] : [...tools.values()].filter(({ exportName }) => exportName === idOrName);
}

/** Those of `scripts` that, by their name or their text, may have a tool with this id or export name. */
export async function likelyScripts(idOrName: string, scripts: string[], folder: string): Promise<string[]> {
  const stem = idOrName.slice(0, idOrName.lastIndexOf(':'));
  const byName = scripts.filter((script) => idOrName.includes(':') && script.replace(/\.\w+$/, '') === stem);
  if (byName.length > 0) return byName;
  const likely: string[] = [];
  for (const script of scripts) {
    const text = await readFile(join(folder, script))
      .then((bytes) => decodeSource(bytes).text)
      .catch(() => '');
    if (text.includes(idOrName) || /\bexport\s*\*|\bmodule\.exports\b/.test(text)) likely.push(script);
  }
  return likely;
}
