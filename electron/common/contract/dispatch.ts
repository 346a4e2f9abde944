import { messageOf } from '../errors';
import type { Call } from './call';
import type { Envelope } from './index';

/** Checks a call's name and payload, as they came from a page, and turns whatever `handle` throws into data. */
export async function dispatch<Name extends string>(
  calls: Record<Name, Call<unknown, unknown>>,
  name: string,
  payload: unknown,
  handle: (name: Name, payload: never) => unknown,
): Promise<Envelope> {
  try {
    if (!Object.hasOwn(calls, name)) throw new Error(`There is no call named "${name}".`);
    const checked = calls[name as Name].payload.safeParse(payload);
    if (!checked.success) {
      const parts = checked.error.issues.map(({ path }) => path.join('.') || 'the payload');
      throw new Error(`The call "${name}" was refused, because this is not valid: ${parts.join(', ')}.`);
    }
    return { ok: true, reply: await handle(name as Name, checked.data as never) };
  } catch (error) {
    return { ok: false, message: messageOf(error) };
  }
}
