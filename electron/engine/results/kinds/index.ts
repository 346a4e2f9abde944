import { t } from '../../../common/messages';
import type { Content, Output } from '../../../common/outputs';
import { chart } from './chart';
import { json } from './json';
import { textSchema, type OutputKind, type Saved } from './kind';
import { table } from './table';

const asText = {
  schema: { text: textSchema },
  toTerminal: ({ text }: { text: string }) => text,
  toSaved: ({ content }: { content: Content }): Saved => ({ asItIs: content }),
};

const asFile = {
  schema: { name: textSchema, path: textSchema, url: textSchema },
  toTerminal: ({ path }: { path: string }) => path.replace(/\r?\n|\t/g, ' '),
  toSaved: ({ file, size }: { file: string; size: number }): Saved => ({ asItIs: { file, size } }),
};

/** The compiler asks for an entry for each kind of stored output. */
export const outputKinds: { [Kind in Output['kind']]: OutputKind<Kind> } = {
  text: {
    ...asText,
    toPublic: async ({ kind, content, tone }, { read }) => ({ kind, text: await read(content), ...(tone && { tone }) }),
  },
  markdown: { ...asText, toPublic: async ({ kind, content }, { read }) => ({ kind, text: await read(content) }) },
  html: { ...asText, toPublic: async ({ kind, content }, { read }) => ({ kind, text: await read(content) }) },
  json,
  table,
  chart,
  diff: {
    async toPublic({ kind, before, after, patch }, { read }) {
      return { kind, before: await read(before), after: await read(after), patch: await read(patch) };
    },
    schema: { before: textSchema, after: textSchema, patch: textSchema },
    toTerminal: ({ before, after, patch }) => (before === after ? t('There are no differences.') : patch),
    toSaved: ({ patch }) => ({ asItIs: patch }),
  },
  file: { ...asFile, toPublic: async ({ kind, name, file }, { pathOf }) => ({ kind, name, path: pathOf(file) }) },
  image: { ...asFile, toPublic: async ({ kind, name, file }, { pathOf }) => ({ kind, name, path: pathOf(file) }) },
};

export function kindOf({ kind }: { kind: Output['kind'] }): OutputKind<Output['kind']> {
  if (!Object.hasOwn(outputKinds, kind)) throw new Error(t('This output needs a newer version of Toolcrib.'));
  return outputKinds[kind] as OutputKind<Output['kind']>;
}
