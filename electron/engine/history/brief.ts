import { join } from 'node:path';
import type { Field } from '../../common/fields';
import { hasSecret, secretsIn } from '../../common/form-values';
import type { Content, Output } from '../../common/outputs';
import { redact, secretSpellings } from '../../common/redact';
import type { Brief, RunSummary } from '../../common/runs';
import { withoutColours } from '../../common/terminal-codes';
import { readRange } from '../../system/file-pieces';
import { outputKinds } from '../results/kinds';
import type { OutputKind } from '../results/kinds/kind';

const readAtMost = 8192;
const longestLine = 160;

/**
 * What came out of a run. It is made when it is listed, so the runs of every release have one. Texts were stored
 * without their secrets; files and images were not, so no file is read, and a tool that takes a secret gets no picture.
 */
export function briefOf(run: RunSummary, outputs: Output[], folder: string, form: Field | undefined): Brief {
  // A field may have become a secret since the run.
  const spellings = secretSpellings(form ? secretsIn(form, run.typed) : []);

  function startOf(content: Content): string {
    try {
      const text = 'text' in content ? content.text : readRange(join(folder, content.file), 0, readAtMost * 4);
      return redact(withoutColours(text.toString()), spellings).slice(0, readAtMost);
    } catch {
      // Opening the run says what is wrong with it.
      return '';
    }
  }

  // A newer release may have stored a kind that this one does not know.
  const known = outputs.flatMap((output) =>
    Object.hasOwn(outputKinds, output.kind)
      ? { output, kind: outputKinds[output.kind] as OutputKind<Output['kind']> }
      : [],
  );
  const first = known.find(({ kind }) => kind.sentAs === 'text') ?? known[0];
  let line = run.error?.message ?? '';
  if (first && !run.error) {
    const { title, name } = first.output;
    line = [title, first.kind.firstLine?.(first.output, startOf).trim()].filter(Boolean).join(': ') || name;
  }
  line = redact(line, spellings).replace(/\s+/g, ' ').trim();
  const image = known.map(({ output, kind }) => kind.thumbnail?.(output)).find(Boolean);
  return {
    line: line.length > longestLine ? `${line.slice(0, longestLine)}…` : line,
    ...(image && form && !hasSecret(form) && { image }),
  };
}
