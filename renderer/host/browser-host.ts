import { externalLink } from '../../electron/common/links';
import { basePath, runFileUrl } from './addresses';
import { createConnection } from './browser/server-link';
import { dragOut, saveBlob, saveFile, saveFiles } from './browser/downloads';
import { readPreferences, remember } from './browser/preferences';
import { copyOutputs, pickAndUpload, upload } from './browser/uploads';
import type { Host } from './host';

export function browserHost(): Host {
  return {
    kind: 'browser',
    ...createConnection(),
    preferences: readPreferences(),
    remember,
    pick: pickAndUpload,
    accept: upload,
    asInputs: copyOutputs,
    previewUrl: (path) => `${basePath}preview?path=${encodeURIComponent(path)}`,
    fileUrl: runFileUrl,
    save: saveFile,
    saveAll: saveFiles,
    saveBlob,
    dragOut,
    openLink: async (url) => void window.open(externalLink(url), '_blank', 'noopener,noreferrer'),
  };
}
