// zod's own toJSONSchema has no form for dates, bigints, sets and maps. This one describes what JSON input takes.
import { extensionsOf } from '../../common/file-kinds';
import { inputLimits } from '../../common/input-limits';
import { boundsOf, isInteger, sizesOf, stepOf } from '../../common/zod/bounds';
import { contains, definitionOf, metaOf, patternOf, type Schema } from '../../common/zod/definitions';
import { toJsonText } from './json-text';
import { isSecret } from './leaf-field';
import { shapeOf, textOf, type Shape } from '../../common/zod/shape';
import { columnsOf, tableReaderIn } from './table-field';
import { typeOf } from './value-type';

type Json = Record<string, unknown>;

export function toJsonSchema(root: Schema): Json {
  const ancestors: Schema[] = [];
  const names = new Map<Schema, string>();
  const definitions: Json = {};
  let described = 0;
  let endless = false;

  function describe(schema: Schema): Json {
    const shape = shapeOf(schema);
    const { meta } = shape;
    const body = recursively(shape);
    const isOpen = shape.fallback?.isInput && !contains(schema, (inner) => isSecret(metaOf(inner)));
    return {
      title: textOf(meta.title),
      description: textOf(meta.description),
      ...(shape.nullable ? { anyOf: [body, { type: 'null' }] } : body),
      default: isOpen ? asJson(shape.fallback?.value()) : undefined,
      examples: Array.isArray(meta.examples) ? asJson(meta.examples) : undefined,
      writeOnly: isSecret(meta) || undefined,
      'x-unit': textOf(meta.unit),
    };
  }

  function recursively(shape: Shape): Json {
    const { core } = shape;
    if (ancestors.includes(core) && !names.has(core)) names.set(core, `type${names.size + 1}`);
    if (!names.has(core)) {
      // A lazy schema that builds a new one each time has no end.
      endless ||= ancestors.length > inputLimits.schemaDepth;
      if ((endless && shape.lazy) || ancestors.length > inputLimits.schemaDepth || ++described > 2 * inputLimits.fields)
        return {};
      ancestors.push(core);
      const body = bodyOf(shape);
      ancestors.pop();
      const name = names.get(core);
      if (name === undefined) return body;
      definitions[name] = body;
      if (ancestors.length === 0) return body;
    }
    return { $ref: `#/$defs/${names.get(core)}` };
  }

  function bodyOf(shape: Shape): Json {
    const type = typeOf(shape);
    const { min, max } = sizesOf(shape);
    switch (type.type) {
      case 'object': {
        const required = type.properties.filter(([, schema]) => isRequired(schema)).map(([key]) => key);
        return {
          type: 'object',
          properties: Object.fromEntries(type.properties.map(([key, schema]) => [key, describe(schema)])),
          required: required.length > 0 ? required : undefined,
          additionalProperties:
            type.rest && definitionOf(type.rest).type !== 'never' ? describe(type.rest) : type.rest && false,
        };
      }
      case 'list':
        return {
          type: 'array',
          items: describe(type.item),
          minItems: min,
          maxItems: max,
          uniqueItems: type.unique || undefined,
        };
      case 'tuple': {
        const minItems = type.items.findLastIndex(isRequired) + 1;
        return {
          type: 'array',
          prefixItems: type.items.map(describe),
          items: type.rest ? describe(type.rest) : false,
          minItems,
        };
      }
      case 'entries': {
        const [key, value] = [describe(type.key), describe(type.value)];
        const object = {
          type: 'object',
          propertyNames: key.type === 'string' ? key : undefined,
          additionalProperties: value,
        };
        const pairs = { type: 'array', items: { type: 'array', prefixItems: [key, value], items: false, minItems: 2 } };
        return type.map ? { anyOf: [object, pairs] } : object;
      }
      case 'scalars':
      case 'union':
        return { [type.type === 'union' && type.discriminator ? 'oneOf' : 'anyOf']: type.options.map(describe) };
      default:
        return leafOf(shape);
    }
  }

  const schema = { $schema: 'https://json-schema.org/draft/2020-12/schema', ...describe(root) };
  return asJson(names.size > 0 ? { ...schema, $defs: definitions } : schema) as Json;
}

function isRequired(schema: Schema): boolean {
  const { optional, fallback, caught } = shapeOf(schema);
  return !optional && !fallback && !caught;
}

function asJson(value: unknown): unknown {
  const text = toJsonText(value);
  return text === undefined ? undefined : JSON.parse(text);
}

const formats: Record<string, string> = { datetime: 'date-time', url: 'uri', guid: 'uuid' };
const standardFormats = ['date', 'date-time', 'duration', 'email', 'uri', 'uuid', 'ipv4', 'ipv6', 'hostname', 'time'];

function leafOf(shape: Shape): Json {
  const type = typeOf(shape);
  const { widget, accept } = shape.meta;
  switch (type.type) {
    case 'number':
      return { type: isInteger(shape) ? 'integer' : 'number', ...limitsOf(shape) };
    case 'bigint':
      return { type: ['integer', 'string'], format: 'bigint', pattern: '^-?\\d+$', ...limitsOf(shape) };
    case 'boolean':
      return { type: 'boolean' };
    case 'date':
      return { type: 'string', format: widget === 'dateTime' ? 'date-time' : 'date' };
    case 'complex':
      return { type: 'object', properties: { re: { type: 'number' }, im: { type: 'number' } }, required: ['re', 'im'] };
    case 'literals': {
      const values = type.literals.flatMap(({ value }) => (value === undefined ? [] : [asJson(value)]));
      const [only, ...others] = new Set(values.map((value) => (value === null ? 'null' : typeof value)));
      return {
        type: others.length === 0 ? only : undefined,
        ...(values.length === 1 ? { const: values[0] } : { enum: values }),
      };
    }
    case 'json':
      return {};
    case 'table':
      return tableOf(shape);
  }
  const mode = type.type === 'file' ? 'file' : widget;
  if (mode === 'file' || mode === 'folder' || mode === 'saveAs') {
    const extensions = extensionsOf(accept);
    return { type: 'string', 'x-path': mode, 'x-accept': extensions.length > 0 ? extensions : undefined };
  }
  const { min, max } = sizesOf(shape);
  const named = shape.checks.map(({ format = '' }) => formats[format] ?? format);
  const format = named.find((name) => standardFormats.includes(name));
  const own = shape.checks.filter((_, index) => named[index] !== format).flatMap(({ pattern }) => pattern ?? []);
  const [pattern, ...more] = definitionOf(shape.core).type === 'template_literal' ? [patternOf(shape.core)] : own;
  return {
    type: 'string',
    format: format ?? (isSecret(shape.meta) ? 'password' : widget === 'color' ? widget : undefined),
    minLength: min,
    maxLength: max,
    // JSON Schema has no flags, so such a pattern would refuse what the schema takes.
    pattern: pattern?.ignoreCase ? undefined : pattern?.source,
    allOf:
      more.length > 0 ? more.filter((each) => !each?.ignoreCase).map((each) => ({ pattern: each?.source })) : undefined,
  };
}

/** A path, or an object that holds one beside the choices for reading it. */
function tableOf({ meta }: Shape): Json {
  const accept = extensionsOf(meta.accept);
  const reader = tableReaderIn(meta);
  const path = { type: 'string', 'x-path': 'file', 'x-accept': accept.length > 0 ? accept : undefined };
  const row = { type: 'integer', minimum: 1 };
  const header = { anyOf: [{ type: 'string' }, { const: false }] };
  const columns = Object.fromEntries((reader ? columnsOf(reader) : []).map(({ key }) => [key, header]));
  const properties = {
    path,
    sheet: { anyOf: [{ type: 'string' }, row] },
    header: { anyOf: [row, { const: false }] },
    columns: { type: 'object', properties: columns },
    hiddenRows: { enum: ['read', 'skip'] },
    keepRows: { type: 'array', items: row },
    skipRows: { type: 'array', items: row },
    dateOrder: { enum: ['day-first', 'month-first'] },
    decimalMark: { enum: ['.', ','] },
    delimiter: { type: 'string' },
    encoding: { type: 'string' },
  };
  // The keywords of objects say nothing about a string, so a client that looks for `x-path` finds it as on any file.
  return { ...path, type: ['string', 'object'], properties, required: ['path'], additionalProperties: false };
}

function limitsOf(shape: Shape): Json {
  const { lower, upper } = boundsOf(shape);
  return {
    ...(lower && { [lower.inclusive ? 'minimum' : 'exclusiveMinimum']: Number(lower.value) }),
    ...(upper && { [upper.inclusive ? 'maximum' : 'exclusiveMaximum']: Number(upper.value) }),
    multipleOf: stepOf(shape),
  };
}
