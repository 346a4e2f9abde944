import { longestOperator, operatorName } from '../../common/badges';
import { runFileAddress } from '../../common/browser-mode';
import { codeOf, messageOf } from '../../common/errors';
import { toPublicListing } from '../../common/public-listing';
import type { Run } from '../../common/runs';
import type { Engine, PublicResult } from '../../engine';
import { readJson, Refusal, sendJson, type Exchange } from './exchange';
import { describeApi } from './openapi';
import type { Route } from './routes';
import type { Uploads } from './uploads';
import { uploadIdsIn } from './uploads/needs';

const statusCodes = { ok: 200, invalid: 422, failed: 500, stopped: 500 };

/** The JSON API. Its routes and shapes are public. */
export function apiRoutes(engine: Engine, uploads: Uploads): Route[] {
  async function run({ request, response, query, basePath }: Exchange, idOrName: string): Promise<void> {
    const abandoned = new AbortController();
    response.once('close', () => response.writableEnded || abandoned.abort());
    const timeout = secondsIn(query.get('timeout'));
    const applies = isApplyAsked(query.get('apply'));
    const operator = operatorIn(query.get('operator'));
    const json = await readJson(request);
    const used = uploadIdsIn(json);
    uploads.needs.usedByClient(used);
    try {
      const ended = await engine.execute({
        toolId: (await engine.findTool(idOrName)).id,
        input: { json },
        origin: 'api',
        confirmed: query.get('confirm') === 'true',
        timeout,
        operator,
        parallel: true,
        signal: abandoned.signal,
      });
      uploads.needs.usedByClient(used);
      // A client that leaves now does not stop it: nobody would learn that the plan is half done.
      const finished = applies && !abandoned.signal.aborted ? await engine.applyChanges(ended) : ended;
      const result = withUrls(await engine.publicResult(finished), finished, basePath);
      sendJson(response, statusCodes[result.status], result);
    } catch (error) {
      if (codeOf(error) === 'UNKNOWN_TOOL') throw new Refusal(404, messageOf(error));
      if (codeOf(error) === 'UNCONFIRMED') throw new Refusal(428, `${messageOf(error)} Add ?confirm=true to say yes.`);
      throw error;
    }
  }

  async function describe({ response, basePath }: Exchange): Promise<void> {
    sendJson(response, 200, describeApi(await engine.listing(), basePath));
  }

  return [
    ['POST', /^api\/tools\/(.+)\/run$/, run],
    ['GET', /^api\/tools$/, async ({ response }) => sendJson(response, 200, toPublicListing(await engine.listing()))],
    ['POST', /^api\/uploads$/, uploads.receive],
    ['GET', /^api\/openapi\.json$/, describe],
  ];
}

function isApplyAsked(text: string | null): boolean {
  if (text === null || text === 'true' || text === 'false') return text === 'true';
  throw new Refusal(400, '"apply" must be true or false.');
}

function operatorIn(text: string | null): string | undefined {
  if (text === null || operatorName(text)) return text ?? undefined;
  throw new Refusal(400, `"operator" must be a name of up to ${longestOperator} characters.`);
}

function secondsIn(text: string | null): number | undefined {
  if (text === null) return undefined;
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new Refusal(400, '"timeout" must be a number of seconds above 0.');
}

/** A client on another machine cannot read a `path`, so each file also gets the address that serves it. */
function withUrls(result: PublicResult, run: Run, basePath: string): PublicResult {
  const outputs = result.outputs.map((output, index) => {
    const stored = run.outputs[index];
    if (!stored || !('file' in stored)) return output;
    return { ...output, url: `${basePath}${runFileAddress({ runId: run.id, file: stored.file })}` };
  });
  return { ...result, outputs };
}
