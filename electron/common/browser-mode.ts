/** Names the open page that a request comes from, so that the server knows whose forms hold which uploads. */
export const pageHeader = 'toolcrib-page';

/** The event stream is never silent for longer, so a page can tell a dead connection from a quiet one. */
export const heartbeatSeconds = 15;

/** Where a run's file is served, after the base path. */
export function runFileAddress({ runId, file }: { runId: string; file: string }): string {
  return `runs/${runId}/${file.split('/').map(encodeURIComponent).join('/')}`;
}
