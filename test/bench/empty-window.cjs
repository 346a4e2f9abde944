// The baseline: the same Electron showing a blank page, in a window of the same size.
const { app, BrowserWindow } = require('electron');

app.setPath('userData', process.env.TOOLCRIB_HOME);
app.whenReady().then(() => new BrowserWindow({ width: 1280, height: 800 }).loadURL('about:blank'));
