// The baseline: the same Electron showing a blank page, in a window of the same size. Given an address, it is a browser.
const { app, BrowserWindow } = require('electron');

const address = process.env.TOOLCRIB_BENCH_ADDRESS ?? 'about:blank';
app.setPath('userData', process.env.TOOLCRIB_HOME);
app.whenReady().then(() => new BrowserWindow({ width: 1280, height: 800 }).loadURL(address));
