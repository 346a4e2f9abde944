export interface Ticket {
  /** Tickets of one lane go one at a time, in order. */
  lane?: string;
  start(): Promise<void>;
}

export interface Queue {
  /** Says whether it started at once. */
  add(ticket: Ticket): boolean;
  /** Starts a waiting ticket out of turn; for one that has been cancelled and has only to say so. */
  expel(ticket: Ticket): void;
  /** Starts whatever the limit now allows. */
  advance(): void;
}

export function createQueue(limit: () => number): Queue {
  const waiting = new Set<Ticket>();
  const started = new Set<Ticket>();

  function advance(): void {
    for (const ticket of waiting) {
      if (started.size >= limit()) return;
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
    expel(ticket) {
      if (waiting.delete(ticket)) void ticket.start();
    },
  };
}
