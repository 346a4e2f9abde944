import type { AnyFunction, LoadedTool } from '../../runner/load/loaded-tool';

/** What `toolcrib test` offers `runTool`. It is absent under any other test runner. */
export interface TestSession {
  folder: string;
  locale: string;
  /** Throws unless a script that the test imported makes a tool of this function. */
  findTool(run: AnyFunction): LoadedTool;
}

// The two are separate bundles, so they meet on the global object.
const key = Symbol.for('toolcrib.testSession');
const holder = globalThis as { [key]?: TestSession };

export function testSession(): TestSession | undefined {
  return holder[key];
}

export function startTestSession(session: TestSession): void {
  holder[key] = session;
}
