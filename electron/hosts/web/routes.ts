import { Refusal, type Exchange } from './exchange';

/** `parts` are the groups of the pattern, URL-decoded. */
export type Route = [
  method: 'GET' | 'POST',
  pattern: RegExp,
  answer: (exchange: Exchange, ...parts: string[]) => void | Promise<void>,
];

export function follow(routes: Route[], exchange: Exchange): void | Promise<void> {
  const { request, basePath, path } = exchange;
  for (const [method, pattern, answer] of routes) {
    const match = pattern.exec(path);
    if (!match) continue;
    if (method !== (request.method === 'HEAD' ? 'GET' : request.method)) {
      throw new Refusal(405, `${basePath}${path} takes ${method}, not ${request.method}.`, { Allow: method });
    }
    return answer(exchange, ...match.slice(1).map(decode));
  }
  throw new Refusal(404, `There is nothing at ${basePath}${path}.`);
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw new Refusal(400, 'The address is not properly URL-encoded.');
  }
}
