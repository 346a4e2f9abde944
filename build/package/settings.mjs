import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root } from '../commands.mjs';

/**
 * electron-builder's settings, for a project that is the staging folder.
 * @param {import('./identity.mjs').Identity} identity
 * @param {{ stage: string, out: string }} folders
 * @returns {import('electron-builder').Configuration}
 */
export function builderSettings({ name, title, executable, appId }, { stage, out }) {
  const electron = electronToShip();
  const fileName = `${name}-\${version}-\${arch}`;
  return {
    appId,
    ...electron,
    directories: { app: 'app', output: out, buildResources: 'build' },
    artifactName: `${fileName}.\${ext}`,
    publish: null,

    // The staged app is complete: `false` keeps electron-builder from collecting or rebuilding packages.
    beforeBuild: async () => false,
    files: ['**/*', { from: 'node_modules', to: 'node_modules' }],
    // The system loads or starts these, and it cannot read the archive.
    asar: { smartUnpack: false },
    asarUnpack: ['**/*.node', '**/node_modules/@esbuild/**'],
    // Not `extraResources`, which would leave out a scripts folder's node_modules. This runs before signing.
    async afterPack({ appOutDir, packager }) {
      const resources = packager.getResourcesDir(appOutDir);
      cpSync(join(stage, 'resources'), resources, { recursive: true, verbatimSymlinks: true });
      rmSync(join(resources, 'default_app.asar'), { force: true });
    },

    electronFuses: {
      // Runners and the command are this same program, started as plain Node.
      runAsNode: true,
      enableNodeOptionsEnvironmentVariable: false,
      enableNodeCliInspectArguments: false,
      onlyLoadAppFromAsar: true,
      enableEmbeddedAsarIntegrityValidation: true,
      // The page has no cookies, and this would ask for the keychain at every start.
      enableCookieEncryption: false,
      ...(parseInt(electron.electronVersion) >= 29 && { grantFileProtocolExtraPrivileges: false }),
    },

    win: { executableName: executable, icon: 'icon.ico' },
    nsis: {
      artifactName: `${fileName}-setup.\${ext}`,
      oneClick: true,
      perMachine: false,
      include: 'installer.nsh',
      shortcutName: title,
      uninstallDisplayName: title,
      createDesktopShortcut: true,
      createStartMenuShortcut: true,
      deleteAppDataOnUninstall: false,
      // Both serve only an updater.
      differentialPackage: false,
      packElevateHelper: false,
    },
    // `true` gives each launch a folder of its own. In a shared one, a second launch would delete the first's files.
    portable: { artifactName: `${fileName}-portable.\${ext}`, unpackDirName: true },

    mac: {
      icon: 'icon.icns',
      category: 'public.app-category.productivity',
      // Setting the fuses breaks Electron's own signature, and Apple's processors run nothing unsigned.
      ...(!process.env.CSC_LINK && !process.env.CSC_NAME && { identity: '-', hardenedRuntime: false, notarize: false }),
    },
    dmg: { writeUpdateInfo: false },

    linux: { executableName: executable, icon: 'icons', category: 'Utility', synopsis: title, syncDesktopName: true },
    deb: {
      maintainer: process.env.DEBEMAIL ?? 'The Toolcrib authors',
      packageCategory: 'utils',
      depends: [
        'libgtk-3-0',
        'libnss3',
        'libgbm1',
        'libasound2t64 | libasound2',
        'libnotify4',
        'libsecret-1-0',
        'xdg-utils',
      ],
      recommends: [],
      fpm: [`${join(stage, 'build/command')}=/usr/bin/${name}`],
    },
    // This runtime needs no libfuse2, and leaves Chromium's sandbox on where the system allows it.
    toolsets: { appimage: '1.0.3' },
  };
}

/**
 * The Electron that the project depends on, unless the variable that the `electron` package obeys names another.
 * @returns {{ electronVersion: string, electronDist?: string }}
 */
export function electronToShip() {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (!override) {
    return {
      electronVersion: JSON.parse(readFileSync(join(root, 'node_modules/electron/package.json'), 'utf8')).version,
    };
  }
  const version = readFileSync(join(override, 'version'), 'utf8');
  return { electronVersion: version.trim().replace(/^v/, ''), electronDist: resolve(override) };
}
