import { open } from 'node:fs/promises';
import { extname } from 'node:path';

/** What Windows, macOS or a Linux desktop runs, installs or mounts when it is opened, and documents with macros. */
const extensions = new Set(
  `exe com scr pif cpl msi msp mst msc msix appx appinstaller application appref-ms gadget bat cmd ps1 psm1 psc1 vbs vbe
  vb js jse ws wsf wsh wsc hta chm lnk url scf inf reg diagcab settingcontent-ms library-ms search-ms rdp iso img vhd vhdx
  app command tool terminal workflow action scpt applescript pkg mpkg dmg webloc inetloc fileloc mobileconfig
  sh bash zsh csh ksh run bin appimage desktop deb rpm snap flatpakref jar jnlp py pyw pyz pyc pl rb php ahk au3
  docm dotm xlsm xltm xlam xla xll xlsb pptm potm ppam ppsm iqy slk mdb accde`.split(/\s+/),
);

// A script with an interpreter line, and Windows, Linux and macOS programs.
const starts = /^(2321|4d5a|7f454c46|c[ef]faedfe|cafebabe)/;

export async function couldRun(path: string): Promise<boolean> {
  const extension = extname(path).slice(1).toLowerCase();
  if (extensions.has(extension)) return true;
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(4), 0, 4, 0);
    const isMarked = extension === '' && ((await file.stat()).mode & 0o111) !== 0;
    return isMarked || starts.test(buffer.toString('hex', 0, bytesRead));
  } finally {
    await file.close();
  }
}
