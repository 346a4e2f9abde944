import { outputKinds } from '../../engine/results/kinds';

const text = { type: 'string' };
const listOf = (items: object): object => ({ type: 'array', items });
const objectOf = (required: Record<string, object>, optional: Record<string, object> = {}): object => ({
  type: 'object',
  properties: { ...required, ...optional },
  required: Object.keys(required),
});
const error = objectOf({ message: text });

export function schemaNamed(name: string): { $ref: string } {
  return { $ref: `#/components/schemas/${name}` };
}

/** What the JSON API answers with. */
export const apiSchemas = {
  Listing: objectOf({
    tools: listOf(
      objectOf(
        {
          id: text,
          title: text,
          description: text,
          group: text,
          inputSchema: { type: 'object' },
          warnings: listOf(text),
        },
        { hidden: { type: 'boolean' }, confirm: text },
      ),
    ),
    globals: listOf(objectOf({ name: text, title: text, description: text, schema: { type: 'object' } })),
    problems: listOf(objectOf({ file: text, line: { type: ['integer', 'null'] }, message: text })),
  }),
  Result: objectOf(
    {
      status: { type: 'string', enum: ['ok', 'invalid', 'failed', 'stopped'] },
      outputs: listOf(schemaNamed('Output')),
      issues: listOf(objectOf({ path: listOf({ type: ['string', 'integer'] }), message: text })),
      warnings: listOf(text),
    },
    { id: text, operator: text, error },
  ),
  Output: {
    oneOf: Object.entries(outputKinds).map(([kind, { schema }]) =>
      objectOf({ kind: { type: 'string', enum: [kind] }, ...schema }, { title: text }),
    ),
  },
  Upload: objectOf({ upload: text }),
  Refusal: objectOf({ error }),
};
