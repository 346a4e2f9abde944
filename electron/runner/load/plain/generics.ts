// Type parameters, and the types that are worked out from them.
import type { Node, TSConditionalType, TSMappedType, TSTypeParameter } from '@babel/types';
import { nameOf } from './scopes';
import { any, objectOf, optionsOf, unionOf, type Shape } from './shapes';
import type { TypeContext } from './type-context';
import { isAssignable, isEmptyObject, recordOf } from './type-operators';

export function readMapped(node: TSMappedType, context: TypeContext): Shape | undefined {
  const { name, constraint } = node.typeParameter;
  if (!constraint || node.nameType) return undefined;
  const valueFor = (key: Shape): Shape =>
    node.typeAnnotation ? context.readType(node.typeAnnotation, withGeneric(name, key, context)) : any;
  // `[K in keyof T]` keeps what is optional in T, and its comments.
  const isOverKeys = constraint.type === 'TSTypeOperator' && constraint.operator === 'keyof';
  const source = isOverKeys ? context.readType(constraint.typeAnnotation, context) : undefined;
  if (source && !/^(object|record|unresolved)$/.test(source.kind)) return source;
  const shape = source?.kind === 'object' ? source : recordOf(context.readType(constraint, context), any);
  if (shape.kind !== 'object') return recordOf({ kind: 'string' }, valueFor(any));
  return objectOf(
    shape.members.map((each) => ({
      ...each,
      shape: valueFor({ kind: 'literal', value: each.key }),
      optional: node.optional ? node.optional !== '-' : each.optional,
    })),
  );
}

/** Where it cannot be told which branch applies, the type is what either takes. */
export function readConditional(node: TSConditionalType, context: TypeContext): Shape {
  const { checkType, extendsType, trueType, falseType } = node;
  const checked = context.readType(checkType, context);
  const name = checkType.type === 'TSTypeReference' ? (nameOf(checkType.typeName) ?? '') : '';
  // A type parameter that stands for a union is checked one option at a time.
  const isGeneric = context.generics.has(name);
  const target = context.readType(extendsType, context);
  const branches = (isGeneric ? optionsOf(checked) : [checked]).flatMap((each) => {
    const inner = isGeneric ? withGeneric(name, each, context) : context;
    const fits = isAssignable(each, target);
    return (fits === undefined ? [trueType, falseType] : [fits ? trueType : falseType]).map((type) =>
      context.readType(type, inner),
    );
  });
  return unionOf(branches);
}

function withGeneric(name: string, shape: Shape, context: TypeContext): TypeContext {
  return { ...context, generics: new Map(context.generics).set(name, shape) };
}

/** A type parameter that is not given stands for its default, else for its constraint. */
export function withGenerics(node: Node, given: Shape[], context: TypeContext): TypeContext {
  return typeParametersOf(node).reduce((inner, { name, default: fallback, constraint }, index) => {
    const implied = fallback ?? constraint;
    return withGeneric(name, given[index] ?? (implied ? context.readType(implied, inner) : any), inner);
  }, context);
}

/**
 * A function's type parameter follows the argument, so its constraint says what may be passed. Its default is used
 * only where that is a whole type: `= false`, `= undefined` and `= {}` describe a call without the argument.
 */
export function withInferredGenerics(node: Node, context: TypeContext): TypeContext {
  return typeParametersOf(node).reduce((inner, { name, default: fallback, constraint }) => {
    const within = withGeneric(name, any, inner);
    const [usual, widest] = [fallback, constraint].map((each) => (each ? context.readWholeType(each, within) : any));
    const isWhole = (each: Shape): boolean => each.kind !== 'any' && each.kind !== 'literal' && !isEmptyObject(each);
    const shape = usual && optionsOf(usual).some(isWhole) ? usual : widest;
    return withGeneric(name, shape && !isEmptyObject(shape) ? shape : any, inner);
  }, context);
}

function typeParametersOf(node: Node): TSTypeParameter[] {
  const declared = 'typeParameters' in node ? node.typeParameters : undefined;
  return declared?.type === 'TSTypeParameterDeclaration' ? declared.params : [];
}
