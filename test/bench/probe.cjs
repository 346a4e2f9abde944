// Loaded into Electron ahead of the app, and of the empty window alike. A debugger would slow both down.
const { app } = require('electron');

const page = new Promise((resolve) => {
  app.once('web-contents-created', (_, contents) => contents.once('dom-ready', () => resolve(contents)));
});

process.on('message', async ({ id, inPage, code }) => {
  try {
    const contents = await page;
    // The frame's own method does not wait for the page to finish loading.
    const run = inPage ? () => contents.mainFrame.executeJavaScript(code) : new Function('contents', `return ${code}`);
    process.send({ id, value: await run(contents) });
  } catch (error) {
    process.send({ id, error: String(error) });
  }
});
