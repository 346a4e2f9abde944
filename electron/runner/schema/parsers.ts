import { isGroup } from '../../common/form-values';
import { definitionOf, mayBeMissing, metaOf, type Schema } from '../../common/zod/definitions';
import { shapeOf } from '../../common/zod/shape';
import { afterName, pickedBranches, silent } from './marks';
import { after, copyWith, fail, runStep } from '../../common/zod/steps';
import type { TableInput } from '../../sdk/table-field';
import type { Run } from './pass';
import { readTableField, tableReaderIn } from './table-field';

/** How a schema is run. `copy` is that schema with its parts guarded. */
export function parserOf(schema: Schema, copy: Schema): Run {
  const definition = definitionOf(schema);
  const run: Run = (payload, pass) => runStep(copy, payload, pass);
  if (definition.transform !== undefined) {
    const { in: first } = definitionOf(copy);
    const reader = definition.type === 'transform' ? tableReaderIn(metaOf(schema)) : undefined;
    return (payload, pass) => {
      if (reader && !pass.async) return fail(payload, afterName('a global cannot be a field.table. Use field.file'));
      if (reader && !pass.checking)
        return readTableField(reader, payload.value as TableInput, pass).then((value) =>
          Object.assign(payload, { value }),
        );
      if (!pass.checking) return run(payload, pass);
      return after(first ? runStep(first, payload, pass) : payload, (result) => fail(result, silent));
    };
  }
  switch (definition.type) {
    case 'object': {
      const properties = definition.shape ?? {};
      const shadows = Object.keys(properties).some((key) => key in Object.prototype);
      // Recent releases of zod want the key of `z.union([z.number(), z.undefined()])` to be there, though undefined.
      const keptKeys = Object.entries(properties).flatMap(([key, part]) =>
        shapeOf(part).optional && !mayBeMissing(part) ? key : [],
      );
      return (payload, pass) => {
        if (keptKeys.length > 0 && isGroup(payload.value))
          payload.value = { ...Object.fromEntries(keptKeys.map((key) => [key, undefined])), ...payload.value };
        // Else a missing `constructor` or `toString` would be the inherited one.
        if (shadows && isGroup(payload.value)) payload.value = Object.assign(Object.create(null), payload.value);
        if (pass.checking) return run(payload, pass);
        const scope = {
          properties,
          values: Object(payload.value) as Record<string, unknown>,
          path: [],
          keys: pass.keys,
        };
        return run(payload, { ...pass, scopes: [...pass.scopes, scope] });
      };
    }
    case 'array':
      return withItemIssues(copy, run);
    case 'set': {
      const runMembers = withItemIssues(copy, run);
      return (payload, pass) => {
        if (!Array.isArray(payload.value) && !(payload.value instanceof Set)) return run(payload, pass);
        const firstPlaces = new Map<unknown, number>();
        [...payload.value].forEach((member, place) => firstPlaces.has(member) || firstPlaces.set(member, place));
        payload.value = new Set(firstPlaces.keys());
        return runMembers(payload, { ...pass, positions: [...firstPlaces.values()].reverse() });
      };
    }
    case 'union': {
      const narrowed = new Map<number, Schema>();
      return (payload, pass) => {
        const branch = definition.discriminator ? undefined : pickedBranches.get(Object(payload.value) as object);
        const index = branch ? (definition.options?.indexOf(branch) ?? -1) : -1;
        if (index < 0) return run(payload, pass);
        const only =
          narrowed.get(index) ?? copyWith(copy, { options: definitionOf(copy).options?.slice(index, index + 1) });
        narrowed.set(index, only);
        return runStep(only, payload, pass);
      };
    }
    case 'default':
    case 'prefault': {
      const takesTable = tableReaderIn(shapeOf(schema).meta) !== undefined;
      return (payload, pass) => {
        // A client may send back a default path as it was given it.
        const isDefault = pass.read.uploadsFolder && isSamePath(payload.value, definition.defaultValue, takesTable);
        return run(payload, payload.value === undefined || isDefault ? { ...pass, trusted: true } : pass);
      };
    }
    default:
      return run;
  }
}

/** A table's path may come with choices. */
export function isSamePath(value: unknown, fallback: unknown, isTable: boolean): boolean {
  const pathOf = (input: unknown): unknown => (isTable && isGroup(input) ? input.path : input);
  return typeof pathOf(value) === 'string' && pathOf(value) === pathOf(fallback);
}

/** Recent releases of zod do not look at the items of a list that is too long. A form shows both faults. */
function withItemIssues(copy: Schema, run: Run): Run {
  let unbounded: Schema | undefined;
  return (payload, pass) => {
    const [items, positions] = [payload.value, pass.positions && [...pass.positions]];
    return after(run(payload, pass), (result) => {
      if (result.issues.length === 0 || !result.issues.every(({ code, path }) => code === 'too_big' && !path?.length))
        return result;
      unbounded ??= copyWith(copy, { checks: [] });
      const checking = { ...pass, positions, checking: true };
      return after(runStep(unbounded, { value: items, issues: [] }, checking), ({ issues }) =>
        Object.assign(result, { issues: [...issues, ...result.issues] }),
      );
    });
  };
}
