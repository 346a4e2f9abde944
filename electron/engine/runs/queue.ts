export interface Ticket {
  /** Tickets of one lane go one at a time, in order. */
  lane?: string;
  /** Nobody is waiting for it. It goes after the others, and never keeps one of them from starting. */
  background?: boolean;
  /** While this holds, the ticket keeps its lane but does not count against the limit. */
  isPaused(): boolean;
  start(): Promise<void>;
}

export interface Queue {
  /** Says whether it started at once. */
  add(ticket: Ticket): boolean;
  /** Takes a ticket out, and says whether it was still waiting. */
  cancel(ticket: Ticket): boolean;
  /** Starts whatever the limit now allows. */
  advance(): void;
}

export function createQueue(limit: () => number): Queue {
  const waiting = new Set<Ticket>();
  const started = new Set<Ticket>();

  function advance(): void {
    startWaiting(false);
    startWaiting(true);
  }

  function startWaiting(background: boolean): void {
    for (const ticket of waiting) {
      if (Boolean(ticket.background) !== background) continue;
      if ([...started].filter((each) => !each.isPaused() && (background || !each.background)).length >= limit()) return;
      if (ticket.lane !== undefined && [...started].some(({ lane }) => lane === ticket.lane)) continue;
      waiting.delete(ticket);
      started.add(ticket);
      void ticket.start().finally(() => {
        started.delete(ticket);
        advance();
      });
    }
  }

  return {
    advance,
    add(ticket) {
      waiting.add(ticket);
      advance();
      return !waiting.has(ticket);
    },
    cancel: (ticket) => waiting.delete(ticket),
  };
}
