// What `toolcrib test` and the process of one test file agree on.

export interface TestFileOrder {
  /** Its name in the scripts folder. */
  file: string;
  folder: string;
  locale: string;
  cacheFolder: string;
}

/** The process's only message. Without it, the file did not reach its end. */
export interface TestTotals {
  passed: number;
  failed: number;
  skipped: number;
}

export const reporterKey = 'toolcrib.testReporter';

/** Node loads a reporter with `import()`, which cannot reach into the packaged app, so this one only points to ours. */
export const reporterOption = `--test-reporter=data:text/javascript,${encodeURIComponent(
  `export default async function* (events) { yield* globalThis[Symbol.for('${reporterKey}')](events); }`,
)}`;

export function isTestFile(name: string): boolean {
  return /\.test\.([cm]?[jt]s|[jt]sx)$/.test(name);
}
