import type { AnyFunction, Definition } from '../loaded-tool';
import { isSchema } from '../../../common/zod/version';
import { splitSummary, tagOf, type Doc } from './jsdoc';
import { readTypedef } from './jsdoc-types';
import { parametersOf, readParameters } from './parameters';
import { mostTypes, readType, readWholeType } from './read-type';
import type { Scope } from './scopes';
import { schemaOfShape } from './shape-schema';
import { objectOf, optionsOf, type Member, type Parameter, type Shape } from './shapes';
import { docOfExport, signatureAtRunTime, signaturesOf, wrappedSignatures } from './signatures';
import type { TypeContext } from './type-context';

export { createScopes, type Scope } from './scopes';
export { docOfExport } from './signatures';
export { noDoc, type Doc } from './jsdoc';

type Values = Record<string, unknown>;

/** Makes a tool of a function that was written without a thought of Toolcrib, from its signature. */
export function plainTool(scope: Scope, name: string, run: AnyFunction, exported: Map<string, unknown>): Definition {
  const context: TypeContext = {
    scope,
    generics: new Map(),
    open: [],
    budget: { left: mostTypes },
    readType,
    readWholeType,
    readTypedef,
    parametersOf,
    schemaNamed(schemaName, { file }) {
      const schema = file === scope.file && exported.get(schemaName);
      return isSchema(schema) ? { kind: 'schema', schema } : undefined;
    },
  };
  const written = signaturesOf(scope, name);
  const known = written.length > 0 ? written : wrappedSignatures(scope, name, run);
  const signatures = known.length > 0 ? known : signatureAtRunTime(run, scope);
  const { shape, toArguments } = layOut(readParameters(signatures, context));
  const doc = docOfExport(scope, name);
  return {
    ...detailsOf(doc),
    ...schemaOfShape(shape),
    call: (value) => run.apply(Object.fromEntries(exported), toArguments(value as Values)),
  };
}

export function detailsOf(doc: Doc): Omit<Definition, 'schema' | 'call' | 'warnings'> {
  const { summary, rest } = splitSummary(doc.text);
  return {
    description: summary,
    help: rest,
    title: tagOf(doc, 'title')?.text,
    group: tagOf(doc, 'group')?.text,
    icon: tagOf(doc, 'icon')?.text,
    mainThread: tagOf(doc, 'mainThread') && true,
    live: tagOf(doc, 'live') && true,
    sample: sampleIn(doc),
  };
}

/** Other programs have a `@sample` tag too, so one that is not a JSON object is passed over. */
function sampleIn(doc: Doc): unknown {
  const text = tagOf(doc, 'sample')?.text ?? '';
  try {
    return text.startsWith('{') ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** The form for a list of parameters, and the way back from its values. */
function layOut(parameters: Parameter[]): { shape: Shape; toArguments(values: Values): unknown[] } {
  const [only] = parameters;
  if (parameters.length === 1 && only?.destructured && optionsOf(only.shape).every(({ kind }) => kind === 'object')) {
    return { shape: only.shape, toArguments: (values) => [values] };
  }
  const taken = new Set(parameters.flatMap(({ key, destructured }) => (destructured ? [] : key)));
  const members: Member[] = [];
  const readers = parameters.map((parameter, index): ((values: Values) => unknown[]) => {
    const { shape, destructured, rest } = parameter;
    if (destructured && shape.kind === 'object' && !shape.members.some(({ key }) => taken.has(key))) {
      for (const { key } of shape.members) taken.add(key);
      members.push(...shape.members);
      const keys = shape.members.map(({ key }) => key);
      return (values) => [Object.fromEntries(Object.entries(values).filter(([key]) => keys.includes(key)))];
    }
    const clashes = members.some(({ key }) => key === parameter.key) || (destructured && taken.has(parameter.key));
    const key = clashes ? `${parameter.key}${index + 1}` : parameter.key;
    taken.add(key);
    members.push({ ...parameter, key, ...(rest && { fallback: { value: [] } }) });
    return (values) => (rest ? (values[key] as unknown[]) : [Object.hasOwn(values, key) ? values[key] : undefined]);
  });
  return {
    shape: objectOf(members),
    toArguments(values) {
      const all = readers.flatMap((read) => read(values));
      // An overloaded function may count its arguments.
      return all.slice(0, all.findLastIndex((each) => each !== undefined) + 1);
    },
  };
}
