import type { Manifest } from '../../common/catalog';
import type { Listing } from '../../engine';
import { apiSchemas, schemaNamed } from './openapi-schemas';

const json = (schema: object): object => ({ 'application/json': { schema } });
const answer = (description: string, name: keyof typeof apiSchemas): object => ({
  description,
  content: json(schemaNamed(name)),
});
const inQuery = (name: string, description: string, schema: object, required = false): object => {
  return { name, in: 'query', description, schema, required };
};
const refused = { default: answer('Refused; the message says why.', 'Refusal') };

const upload = {
  operationId: 'upload',
  summary: 'Upload a file, for use in a file or folder field',
  parameters: [
    inQuery('name', 'The name of the file, or its path within a folder.', { type: 'string' }, true),
    inQuery('into', 'The reference of an uploaded folder to add to.', { type: 'string' }),
  ],
  requestBody: { content: { 'application/octet-stream': {} } },
  responses: { 201: answer('Stored.', 'Upload'), ...refused },
};

const list = {
  operationId: 'listTools',
  summary: 'List the tools, globals and problems',
  responses: { 200: answer('What the scripts folder holds.', 'Listing'), ...refused },
};

/** An OpenAPI 3.1 description with one operation for each tool. */
export function describeApi({ folder, manifests }: Listing, basePath: string): object {
  const paths: Record<string, object> = { '/api/tools': { get: list }, '/api/uploads': { post: upload } };
  const schemas: Record<string, unknown> = { ...apiSchemas };
  for (const tool of manifests) {
    const stem = `run_${tool.id.replace(/[^A-Za-z\d]+/g, '_')}`;
    let name = stem;
    for (let number = 2; name in schemas; number++) name = `${stem}_${number}`;
    schemas[name] = movedTo(schemaNamed(name).$ref, tool.inputSchema);
    paths[`/api/tools/${encodeURIComponent(tool.id)}/run`] = { post: runOperation(tool, name) };
  }
  return {
    openapi: '3.1.0',
    info: { title: folder.title, description: folder.description, version: TOOLCRIB_VERSION },
    servers: [{ url: basePath.replace(/(.)\/$/, '$1') }],
    security: [{ token: [] }],
    paths,
    components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } }, schemas },
  };
}

function runOperation({ title, description, group, confirm }: Manifest, name: string): object {
  return {
    operationId: name,
    summary: title,
    description,
    tags: [group],
    parameters: [
      inQuery('timeout', 'Seconds after which the run fails.', { type: 'number', exclusiveMinimum: 0 }),
      inQuery('apply', 'Applies the plan of changes to files, if the tool returns one.', { type: 'boolean' }),
      inQuery('operator', 'Who the run and its logbook rows are attributed to.', { type: 'string' }),
      ...(confirm === undefined ? [] : [inQuery('confirm', confirm, { type: 'boolean', const: true }, true)]),
    ],
    requestBody: { content: json(schemaNamed(name)) },
    responses: {
      200: answer('The run ended well.', 'Result'),
      422: answer('The input is not valid.', 'Result'),
      500: answer('The run failed or was stopped.', 'Result'),
      ...refused,
    },
  };
}

/** References within a schema start from the root of its document, which is now the whole description. */
function movedTo(place: string, schema: Record<string, unknown>): unknown {
  return JSON.parse(JSON.stringify({ ...schema, $schema: undefined }), (key, value: unknown) =>
    key === '$ref' && typeof value === 'string' && /^#(\/|$)/.test(value) ? place + value.slice(1) : value,
  );
}
