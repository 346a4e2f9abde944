import type { AutomationView, Outcome } from '../../common/automations';
import type { Performer, Surroundings } from './performer';

export type Standing = Pick<AutomationView, 'obstacle' | 'waiting' | 'held' | 'next'>;

/** What starts an automation's runs: a hot folder or a schedule. */
export interface Trigger {
  standing(): Standing;
  /** Something has changed that it may have been waiting for. */
  wake(): void;
  runNow(): Promise<void>;
  /** Starts nothing more, and resolves when what is under way has ended. */
  close(): Promise<void>;
}

export interface TriggerOptions {
  around: Surroundings;
  performer: Performer;
  isPaused(): boolean;
  /** `saved` are the paths of the results. Must not reject. */
  report(outcome: Outcome, saved?: string[]): Promise<void> | void;
  onChange(): void;
}
