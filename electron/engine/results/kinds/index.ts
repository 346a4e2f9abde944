import { t } from '../../../common/messages';
import type { Content, Output } from '../../../common/outputs';
import { changes } from './changes';
import { chart } from './chart';
import { firstLineOf, startOfHtml, startOfMarkdown } from './first-lines';
import { json } from './json';
import { textSchema, type OutputKind, type Saved } from './kind';
import { table } from './table';

/** In bytes. A list of history draws fifty. */
const largestThumbnail = 8 * 1024 * 1024;

const asText = {
  sentAs: 'text' as const,
  readsAsText: () => true,
  schema: { text: textSchema },
  toTerminal: ({ text }: { text: string }) => text,
  toSaved: ({ content }: { content: Content }): Saved => ({ asItIs: content }),
};

const asFile = {
  sentAs: 'file' as const,
  firstLine: ({ name }: { name: string }) => name,
  schema: { name: textSchema, path: textSchema, url: textSchema },
  toTerminal: ({ path }: { path: string }) => path.replace(/\r?\n|\t/g, ' '),
  toSaved: ({ file, size }: { file: string; size: number }): Saved => ({ asItIs: { file, size } }),
};

/** The compiler asks for an entry for each kind of stored output. */
export const outputKinds: { [Kind in Output['kind']]: OutputKind<Kind> } = {
  text: {
    ...asText,
    firstLine: ({ content, holdsJson }, startOf) => (holdsJson ? startOf(content) : firstLineOf(startOf(content))),
    toPublic: async ({ kind, content, tone }, { read }) => ({ kind, text: await read(content), ...(tone && { tone }) }),
  },
  markdown: {
    ...asText,
    firstLine: ({ content }, startOf) => startOfMarkdown(startOf(content)),
    toPublic: async ({ kind, content }, { read }) => ({ kind, text: await read(content) }),
  },
  html: {
    ...asText,
    firstLine: ({ content }, startOf) => startOfHtml(startOf(content)),
    toPublic: async ({ kind, content }, { read }) => ({ kind, text: await read(content) }),
  },
  json,
  table,
  chart,
  changes,
  diff: {
    async toPublic({ kind, before, after, patch }, { read }) {
      return { kind, before: await read(before), after: await read(after), patch: await read(patch) };
    },
    schema: { before: textSchema, after: textSchema, patch: textSchema },
    toTerminal: ({ before, after, patch }) => (before === after ? t('There are no differences.') : patch),
    toSaved: ({ patch }) => ({ asItIs: patch }),
    firstLine: ({ added, removed }) => `+${added} −${removed}`,
    readsAsText: () => true,
  },
  labels: {
    ...asFile,
    schema: { ...asFile.schema, count: { type: 'integer' } },
    firstLine: ({ count }) => t('{count, plural, one {# label} other {# labels}}', { count }),
    toPublic: async ({ kind, count, name, file }, { pathOf }) => ({ kind, count, name, path: pathOf(file) }),
  },
  file: {
    ...asFile,
    readsAsText: ({ isText }) => isText,
    toPublic: async ({ kind, name, file }, { pathOf }) => ({ kind, name, path: pathOf(file) }),
  },
  image: {
    ...asFile,
    thumbnail: ({ file, size }) => (size <= largestThumbnail ? file : undefined),
    toPublic: async ({ kind, name, file }, { pathOf }) => ({ kind, name, path: pathOf(file) }),
  },
};

export function kindOf({ kind }: { kind: Output['kind'] }): OutputKind<Output['kind']> {
  if (!Object.hasOwn(outputKinds, kind)) throw new Error(t('This output needs a newer version of Toolcrib.'));
  return outputKinds[kind] as OutputKind<Output['kind']>;
}
