import { useState, type ReactElement } from 'react';
import { fileKinds, isAccepted } from '../../../electron/common/file-kinds';
import { t } from '../../../electron/common/messages';
import { host } from '../../host';
import { baseName } from '../../ui/base-name';

/** Takes no room until it has loaded: a path that was typed, not picked, cannot be shown. */
export function ImagePreview({ path, small }: { path: string; small?: boolean }): ReactElement | null {
  const [loaded, setLoaded] = useState<string>();
  if (!isAccepted(path, fileKinds.image)) return null;
  return (
    <img
      src={host.previewUrl(path)}
      alt={t('Preview of {file}', { file: baseName(path) })}
      hidden={loaded !== path}
      draggable={false}
      className={`rounded-md border border-line bg-sunken ${small ? 'size-9 shrink-0 object-cover' : 'max-h-36 max-w-full self-start object-contain'}`}
      onLoad={() => setLoaded(path)}
    />
  );
}
