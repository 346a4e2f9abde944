import { messageOf } from '../../common/errors';
import { t } from '../../common/messages';
import { redact } from '../../common/redact';

export const formSeconds = 30;

/** Rejects where a script takes too long over what a form asks; `onLate` is told the message first. */
export function inTime<Reply>(asking: Promise<Reply>, onLate?: (message: string) => void): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const watchdog = setTimeout(() => {
      const message = t('The script did not answer within {seconds} seconds.', { seconds: formSeconds });
      onLate?.(message);
      reject(new Error(message));
    }, formSeconds * 1000);
    void asking.then(resolve, reject).finally(() => clearTimeout(watchdog));
  });
}

/** A dropdown that fails to load may quote the key that it was refused with. */
export async function withSecretsHidden<Reply>(asking: Promise<Reply>, spellings: string[]): Promise<Reply> {
  const hide = (key: string, value: unknown): unknown =>
    (key === 'message' || key === 'error') && typeof value === 'string' ? redact(value, spellings) : value;
  const reply = await asking.catch((error: unknown) => {
    throw new Error(redact(messageOf(error), spellings));
  });
  return spellings.length === 0 ? reply : (JSON.parse(JSON.stringify(reply, hide)) as Reply);
}
