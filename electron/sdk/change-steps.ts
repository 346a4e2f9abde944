import { inspect, types } from 'node:util';
import type { ChangeStep } from './output-options';

const shapes = ['move,to', 'copy,to', 'data,write', 'remove'];

/** Checks the steps of `output.changes`, and copies them so that the script's later edits do not count. */
export function checkedSteps(steps: Iterable<ChangeStep>): ChangeStep[] {
  return Array.from(steps, (step, index) => {
    const fault = faultOf(Object(step) as Record<string, unknown>);
    if (fault === undefined) return 'data' in step ? { ...step, data: copyOf(step.data) } : { ...step };
    const shown = inspect(step, { depth: 0, maxStringLength: 200, breakLength: Infinity });
    throw new TypeError(`output.changes cannot use step ${index + 1}, ${shown}: ${fault}.`);
  });
}

/** A generator may fill one buffer again for each step. */
function copyOf<Data>(data: Data): Data | Buffer {
  if (types.isAnyArrayBuffer(data)) return Buffer.from(new Uint8Array(data));
  return types.isUint8Array(data) ? Buffer.from(data) : data;
}

function faultOf(step: Record<string, unknown>): string | undefined {
  if (!shapes.includes(Object.keys(step).sort().join()))
    return 'a step is { move, to }, { copy, to }, { write, data } or { remove }';
  const { data = '', ...paths } = step;
  const isBytes = types.isUint8Array(data) || types.isAnyArrayBuffer(data);
  if (('data' in step && step.data === undefined) || (typeof data !== 'string' && !isBytes))
    return 'its data must be text or bytes';
  for (const [key, path] of Object.entries(paths)) {
    // An empty path would stand for the working folder itself.
    if (typeof path !== 'string' || path.trim() === '' || path.includes('\0')) return `"${key}" must be a path`;
    if ((key === 'to' || key === 'write') && /[\\/]$/.test(path)) return `"${key}" must end with the new name`;
  }
  return undefined;
}
