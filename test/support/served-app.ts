import { once } from 'node:events';
import { expect } from 'vitest';
import type { EngineCallName, Payload, Reply } from '../../electron/common/contract';
import { ask } from '../hosts/server';
import { startServer, type Start } from './hosts';

export type ServedApp = Awaited<ReturnType<typeof serveApp>>;

/** The engine in a process of its own, which a test can kill, spoken to as its page would. */
export async function serveApp(start: Start) {
  const token = 'a-token-for-the-tests';
  const server = await startServer({ ...start, env: { TOOLCRIB_TOKEN: token, ...start.env } });

  async function post(path: string, body: unknown) {
    const headers = { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' };
    return (await ask(Number(new URL(server.url).port), path, { headers, body: JSON.stringify(body) })).json;
  }

  async function call<Name extends EngineCallName>(name: Name, payload: Payload<Name>): Promise<Reply<Name>> {
    const { ok, reply, message } = await post(`/ui/call/${name}`, payload);
    if (!ok) throw new Error(message);
    return reply;
  }

  await expect.poll(async () => (await call('engine.state', {})).catalog?.state).toBe('ready');
  return {
    ...server,
    call,
    run: (toolId: string, input: object = {}) => post(`/api/tools/${encodeURIComponent(toolId)}/run`, input),
    async kill() {
      const exited = once(server.process, 'exit');
      server.process.kill('SIGKILL');
      await exited;
    },
  };
}
