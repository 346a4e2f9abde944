import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { t } from '../../common/messages';
import { inBytes, outputLimits } from '../../common/output-limits';
import type { Output, PublicOutput } from '../../common/outputs';
import { kindOf } from './kinds';
import type { RunFiles } from './kinds/kind';
import { readFailure } from './stored';

/** Loads everything but files and images, which stay paths. */
export async function toPublicOutputs(outputs: Output[], runFolder: string): Promise<PublicOutput[]> {
  let size = 0;
  const read: RunFiles['read'] = async (content) => {
    if ('text' in content) return content.text;
    const path = join(runFolder, content.file);
    if ((size += (await stat(path)).size) <= outputLimits.publicBytes) return readFile(path, 'utf8');
    const limit = inBytes(outputLimits.publicBytes);
    throw new Error(
      t('The result is larger than the {limit} that one JSON document can hold. Return it as a file.', { limit }),
    );
  };
  const run: RunFiles = { read, pathOf: (file) => join(runFolder, file) };
  const all: PublicOutput[] = [];
  try {
    for (const output of outputs) {
      all.push({ ...(await kindOf(output).toPublic(output, run)), ...(output.title && { title: output.title }) });
    }
  } catch (error) {
    throw new Error(readFailure(error), { cause: error });
  }
  return all;
}
