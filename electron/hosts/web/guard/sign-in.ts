import { createHash, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { t } from '../../../common/messages';
import { Refusal, type Exchange } from '../exchange';
import { webLimits } from '../limits';
import { createAllowance } from './allowance';

const cookieSeconds = 30 * 24 * 60 * 60;
const rememberedCookies = 10_000;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
const same = (a: string, b: string): boolean => timingSafeEqual(digest(a), digest(b));

/** The check that every request passes. It throws a refusal, or says whether it has answered a sign-in itself. */
export function createSignIn(token: string): (exchange: Exchange, isPage: boolean) => 'admitted' | 'answered' {
  const failures = createAllowance(webLimits.failedSignIns, (seconds) =>
    t('Too many failed sign-ins. Try again in {seconds} s.', { seconds }),
  );
  // A verdict is kept so that someone else's guesses cannot lock out a browser that is signed in, and so that an old
  // tab, retrying with the cookie of an earlier token, counts as one failure.
  const verdicts = new Map<string, boolean>();
  // Browsers send a cookie to every port of a host, so it must not be the token itself.
  const cookieFor = (nonce: string): string => `${nonce}.${createHmac('sha256', token).update(nonce).digest('hex')}`;

  function isValid(cookie: string, address: string): boolean {
    const known = verdicts.get(cookie);
    if (known !== undefined) return known;
    failures.check(address);
    const valid = same(cookie, cookieFor(cookie.split('.')[0] ?? ''));
    if (!valid) failures.spend(address);
    if (verdicts.size >= rememberedCookies) verdicts.clear();
    verdicts.set(cookie, valid);
    return valid;
  }

  function demandToken(offered: string, address: string): void {
    failures.check(address);
    if (same(offered, token)) return;
    failures.spend(address);
    throw unauthorised('That token is wrong. Use the one that "toolcrib serve" printed.');
  }

  return (exchange, isPage) => {
    const { request, query } = exchange;
    const address = request.socket.remoteAddress ?? '';
    const bearer = /^Bearer +(.*)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (bearer !== undefined) {
      demandToken(bearer, address);
      return 'admitted';
    }
    const name = `toolcrib-${/:(\d+)$/.exec(request.headers.host ?? '')?.[1] ?? 'default'}`;
    const cookie = new RegExp(`(?:^|; *)${name}=([\\w.]{1,200})`).exec(request.headers.cookie ?? '')?.[1];
    const signedIn = cookie !== undefined && isValid(cookie, address);
    const offered = isPage ? query.get('token') : null;
    // Once signed in, any other `token` in the address is a field of the tool.
    if (signedIn && (offered === null || !same(offered, token))) return 'admitted';
    if (offered === null) {
      throw unauthorised(
        'Sign in with the address that "toolcrib serve" printed, or send its token as a Bearer token.',
      );
    }
    if (!signedIn) demandToken(offered, address);
    redirectSignedIn(exchange, `${name}=${cookieFor(randomBytes(12).toString('hex'))}`);
    return 'answered';
  };
}

/** The redirect takes the token out of the address bar. */
function redirectSignedIn({ request, response, basePath, path, query }: Exchange, cookie: string): void {
  const [, ...fieldsNamedToken] = query.getAll('token');
  query.delete('token');
  for (const text of fieldsNamedToken) query.append('token', text);
  const secure = 'encrypted' in request.socket || request.headers['x-forwarded-proto'] === 'https';
  // Without its last slash, the path also covers the bare base path.
  const attributes = `Path=${basePath.slice(0, -1) || '/'}; Max-Age=${cookieSeconds}; HttpOnly; SameSite=Lax${secure ? '; Secure' : ''}`;
  response.appendHeader('Set-Cookie', `${cookie}; ${attributes}`);
  response.writeHead(303, { Location: `${basePath}${path}?${query}`.replace(/\?$/, '') }).end();
}

function unauthorised(message: string): Refusal {
  return new Refusal(401, message, { 'WWW-Authenticate': 'Bearer' });
}
