import { mostWarnings } from '../common/runs';
import type { RunEvent } from './protocol';

/** Passes on each warning of one run once. Those past the limit go to the log, so that a flood cannot stall the engine. */
export function limitWarnings(send: (event: RunEvent) => void): (event: RunEvent) => void {
  const sent = new Set<string>();
  return (event) => {
    if (event.type !== 'warning') return send(event);
    if (sent.has(event.message)) return;
    if (sent.size >= mostWarnings) process.stderr.write(`${event.message}\n`);
    if (sent.size > mostWarnings) return;
    sent.add(event.message);
    send(sent.size > mostWarnings ? { type: 'warningsLeftOut' } : event);
  };
}
