import type { GlobalManifest, Manifest, Problem } from './catalog';

/** What `toolcrib list --json` and `GET /api/tools` give. This shape is public. */
export interface PublicListing {
  tools: Pick<Manifest, 'id' | 'title' | 'description' | 'group' | 'inputSchema' | 'warnings' | 'hidden' | 'confirm'>[];
  globals: { name: string; title: string; description: string; schema: Record<string, unknown> }[];
  problems: Problem[];
}

export function toPublicListing(listing: {
  manifests: Manifest[];
  globals: GlobalManifest[];
  problems: Problem[];
}): PublicListing {
  return {
    tools: listing.manifests.map(({ id, title, description, group, inputSchema, warnings, hidden, confirm }) => {
      return { id, title, description, group, inputSchema, warnings, hidden, confirm };
    }),
    globals: listing.globals.map(({ name, field, schema }) => {
      return { name, title: field.title, description: field.description ?? '', schema };
    }),
    problems: listing.problems.map(({ file, line, message }) => ({ file, line, message })),
  };
}
