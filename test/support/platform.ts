/** Windows' Node on Linux. Wine lacks parts of Windows, and a test that needs one of them says which. */
export const onWine = process.platform === 'win32' && process.env.WINELOADER !== undefined;

/** Under Wine, `fetch` cannot connect even in bare Node. `node:http` can. */
export const fetchWorks = !onWine;
