import { inWords } from '../../../common/words';
import { joinDocs } from './jsdoc';
import { canBeEntered, mergeObjects, optionsOf, unionOf, type Parameter, type Shape } from './shapes';
import { signaturesOfType, type Signature } from './signatures';

interface Overload {
  signature: Signature;
  parameters: Parameter[];
}

/** Overloads become one list, in which each position takes what any of them takes. */
export function mergeOverloads(overloads: Overload[]): Parameter[] {
  const lists = preferring(preferring(overloads, isDirectCall), canBeCalled).map(({ parameters }) => parameters);
  const longest = lists.reduce((one, other) => (other.length > one.length ? other : one), []);
  return longest.map((parameter, index) => {
    const same = lists.flatMap((list) => (list[index]?.rest === parameter.rest ? (list[index] ?? []) : []));
    const hasFewer = lists.some((list) => list.length <= index && !list.at(-1)?.rest);
    const optional = hasFewer || same.some((each) => each.optional);
    const doc = [parameter, ...same.filter((each) => each !== parameter)].map((each) => each.doc).reduce(joinDocs);
    // In `clamp(number, upper)` beside `clamp(number, lower, upper)`, the second field means either.
    const moved = same.filter(({ key }) => key !== parameter.key && longest.some((other) => other.key === key));
    const names = [...new Set([parameter, ...moved].map(({ key }) => key))];
    const title = names.length > 1 ? [{ name: 'title', text: inWords(names.join(' or ')), tags: [] }] : [];
    const shapes = same.map(({ shape }) => shape);
    const shape = parameter.rest ? restShape(shapes) : mergeShapes(shapes);
    return { ...parameter, optional, shape, doc: { ...doc, tags: [...doc.tags, ...title] } };
  });
}

function preferring(overloads: Overload[], test: (overload: Overload) => boolean): Overload[] {
  if (overloads.length === 1) return overloads;
  const passing = overloads.filter(test);
  return passing.length > 0 ? passing : overloads;
}

/** Not one that returns a function to be called later, nor one that lodash declares for use as a callback of `map`. */
function isDirectCall({ signature: { node, scope }, parameters }: Overload): boolean {
  const result = 'returnType' in node ? node.returnType : 'typeAnnotation' in node ? node.typeAnnotation : undefined;
  const givesFunction = result && signaturesOfType(result, scope).length > 0;
  return !givesFunction && parameters.at(-1)?.key !== 'guard';
}

function canBeCalled({ parameters }: Overload): boolean {
  return parameters.every(({ shape, optional }) => optional || optionsOf(shape).some(canBeEntered));
}

/** Overloads often differ only in the value of one option, on which the type of the result depends. */
function mergeShapes(shapes: Shape[]): Shape {
  const all = unionOf(shapes);
  const objects = optionsOf(all).filter((each) => each.kind === 'object');
  const areOptions = objects.some(({ members, others }) => !others && members.every(({ optional }) => optional));
  if (shapes.length === 1 || objects.length < 2 || !areOptions) return all;
  const enterable = objects.filter(canBeEntered);
  return unionOf([...optionsOf(all).filter(({ kind }) => kind !== 'object'), mergeObjects(enterable)]);
}

/** `...values` is one list, whose items are what any overload takes. */
function restShape(shapes: Shape[]): Shape {
  const items = shapes.flatMap((each) => (each.kind === 'array' ? each.item : []));
  return items.length > 0 ? { kind: 'array', item: unionOf(items) } : (shapes[0] ?? { kind: 'any' });
}
