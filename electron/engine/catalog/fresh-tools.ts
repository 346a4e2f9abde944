import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Manifest } from '../../common/catalog';
import { idStem } from '../../common/tool-ids';
import { decodeSource } from '../../system/source-text';
import type { DiskSync } from './disk-sync';

/** As fresh as the disk, but without waiting for scripts that cannot have the tool, or that hang. */
export async function freshTools(
  idOrName: string,
  folder: string,
  sync: DiskSync,
  tools: () => ReadonlyMap<string, Manifest>,
): Promise<Manifest[]> {
  const { scanners } = sync;
  function fresh(): Manifest[] {
    const unfinished = new Set(scanners.unfinished());
    return toolsNamed(idOrName, tools()).filter(({ script }) => !unfinished.has(script));
  }
  const had = toolsNamed(idOrName, tools()).map(({ script }) => script);
  const likely = new Set([...had, ...(await likelyScripts(idOrName, scanners.pending(), folder))]);
  const awaited = (): string[] => scanners.pending().filter((script) => likely.has(script));
  scanners.add(awaited(), true);
  await sync.until(() => awaited().length === 0);
  if (fresh().length === 0) {
    // It may yet come from a slow script, or under an id that its script works out.
    await sync.until(() => scanners.pending().length === 0 && (fresh().length > 0 || scanners.overdue().length === 0));
  }
  return sync.reachable() ? fresh() : [];
}

function toolsNamed(idOrName: string, tools: ReadonlyMap<string, Manifest>): Manifest[] {
  const exact = tools.get(idOrName);
  return exact ? [exact] : [...tools.values()].filter(({ exportName }) => exportName === idOrName);
}

/** Those of `scripts` that, by their name or their text, may have a tool with this id or export name. */
async function likelyScripts(idOrName: string, scripts: string[], folder: string): Promise<string[]> {
  const stem = idOrName.slice(0, idOrName.lastIndexOf(':'));
  const byName = scripts.filter((script) => idOrName.includes(':') && idStem(script) === stem);
  if (byName.length > 0) return byName;
  const likely: string[] = [];
  for (const script of scripts) {
    const text = await readFile(join(folder, script))
      .then((bytes) => decodeSource(bytes).text)
      .catch(() => '');
    // A Python command-line script is `main` without saying so.
    if (
      text.includes(idOrName) ||
      (idOrName === 'main' && script.endsWith('.py')) ||
      /\bexport\s*\*|\bmodule\.exports\b/.test(text)
    )
      likely.push(script);
  }
  return likely;
}
