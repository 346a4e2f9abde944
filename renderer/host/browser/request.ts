import { pageHeader } from '../../../electron/common/browser-mode';
import { t } from '../../../electron/common/messages';
import { basePath } from '../addresses';

// randomUUID is missing where the page is served without TLS beyond loopback.
const pageId = crypto.getRandomValues(new Uint32Array(4)).join('-');

export class SignedOut extends Error {
  override message = t('You are signed out. Reload the page to sign in again.');
}

/** Resolves only to a good response; anything else rejects with a message fit to show. */
export async function request(path: string, init: RequestInit = {}): Promise<Response> {
  const response = await fetch(basePath + path, { ...init, headers: { [pageHeader]: pageId } }).catch(() => {
    throw new Error(t('The server cannot be reached. Check the connection, then try again.'));
  });
  if (response.ok) return response;
  if (response.status === 401) throw new SignedOut();
  const seconds = Number(response.headers.get('Retry-After'));
  if (response.status === 429 && seconds > 0) {
    // The request was not acted on, so repeating it is safe, and a folder of many files still arrives whole.
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
    return request(path, init);
  }
  const refusal = (await response.json().catch(() => null)) as { error?: { message?: string } } | null;
  throw new Error(
    refusal?.error?.message ?? t('The server answered with status {status}.', { status: response.status }),
  );
}

export async function post<Reply>(path: string, body: BodyInit): Promise<Reply> {
  return (await (await request(path, { method: 'POST', body })).json()) as Reply;
}
