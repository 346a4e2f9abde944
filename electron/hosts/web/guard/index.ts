import { t } from '../../../common/messages';
import { webLimits } from '../limits';
import type { HandlerOptions } from '../options';
import { createAllowance } from './allowance';
import { checkOrigin, isLoopback } from './origin';
import { createSignIn } from './sign-in';

/** Everything that stands before the routes: Host and Origin, the request rate, then the token. */
export function createGuard({ token, rateLimit, allowedHosts = [] }: HandlerOptions): ReturnType<typeof createSignIn> {
  const perMinute = rateLimit ?? webLimits.requestsBeyondLoopback;
  const requests = createAllowance(perMinute, (seconds) =>
    t(
      'The limit of {count, plural, one {# request} other {# requests}} a minute is used up. Try again in {seconds} s.',
      { count: perMinute, seconds },
    ),
  );
  const signIn = createSignIn(token);

  return (exchange, isPage) => {
    checkOrigin(exchange.request, allowedHosts);
    const address = exchange.request.socket.remoteAddress ?? '';
    if (rateLimit !== undefined || !isLoopback(address)) {
      requests.check(address);
      requests.spend(address);
    }
    return signIn(exchange, isPage);
  };
}
