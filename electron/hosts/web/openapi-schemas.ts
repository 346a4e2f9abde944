const text = { type: 'string' };
const listOf = (items: object): object => ({ type: 'array', items });
const objectOf = (required: Record<string, object>, optional: Record<string, object> = {}): object => ({
  type: 'object',
  properties: { ...required, ...optional },
  required: Object.keys(required),
});
const output = (kinds: string[], properties: Record<string, object>): object =>
  objectOf({ kind: { type: 'string', enum: kinds }, ...properties }, { title: text });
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
    { id: text, error },
  ),
  Output: {
    oneOf: [
      output(['text', 'markdown', 'html'], { text }),
      output(['json'], { value: {} }),
      output(['table'], { columns: listOf(text), rows: listOf(listOf({})) }),
      output(['chart'], {
        type: text,
        x: listOf({ type: ['string', 'number'] }),
        series: listOf(objectOf({ name: text, values: listOf({ type: ['number', 'null'] }) })),
      }),
      output(['diff'], { before: text, after: text, patch: text }),
      output(['file', 'image'], { name: text, path: text, url: text }),
    ],
  },
  Upload: objectOf({ upload: text }),
  Refusal: objectOf({ error }),
};
