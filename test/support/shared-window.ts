import { expect, test, type App } from './app';
import type { Files } from './folders';

/** One app for all the tests of a file. Call it at the top of the file. */
export function sharedWindow(files: () => Files, env?: () => Record<string, string>) {
  let app: App;
  test.beforeAll(async ({ launchShared }) => void (app = await launchShared({ files: files(), env: env?.() })));
  test.afterEach(() => expect(app.pageErrors.splice(0)).toEqual([]));
  test.afterAll(() => app.close());
  return {
    get app() {
      return app;
    },
    /** Opens the tool, presses Run and gives the output pane. */
    async run(title: string) {
      await app.openTool(title);
      await app.page.getByRole('button', { name: 'Run', exact: true }).click();
      return app.page.getByRole('region', { name: 'Output' });
    },
  };
}
