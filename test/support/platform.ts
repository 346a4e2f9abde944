/** Windows' Node on Linux. Wine lacks parts of Windows, and a test that needs one of them says which. */
export const onWine = process.platform === 'win32' && process.env.WINELOADER !== undefined;

/** Wine cannot make links or junctions. */
export const linksWork = !onWine;

/** Wine's taskkill has no /t, and there is no PowerShell to list processes with. */
export const treeKillWorks = !onWine;

/** Under Wine, `fetch` cannot connect even in bare Node. `node:http` can. */
export const fetchWorks = !onWine;
