import { FileIcon, FolderOpen, Upload } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { PathField } from '../../../electron/common/fields';
import { t } from '../../../electron/common/messages';
import type { Control } from '../widget';
import { Spinner } from './loading-state';
import type { Files } from './use-files';

interface FileBoxProps {
  field: PathField;
  files: Files;
  multiple: boolean;
  /** What is chosen; without it the box invites a drop. */
  chosen?: string;
  control: Control;
  children?: ReactNode;
}

/** A place to drop on or to click, where no path can be typed. Its invisible control covers it. */
export function FileBox({ field, files, multiple, chosen, control, children }: FileBoxProps): ReactElement {
  const isFolder = field.mode === 'folder';
  const Icon = isFolder ? FolderOpen : chosen ? FileIcon : Upload;
  const invitation =
    field.placeholder ?? (isFolder ? t('Drop a folder here, or choose one') : t('Drop a file here, or choose one'));
  const cover = {
    ...control,
    'aria-required': undefined,
    'aria-describedby': `${control.id}-chosen ${control['aria-describedby'] ?? ''}`.trim(),
    // While it is empty, Enter opens the dialog instead of moving on.
    [chosen ? 'data-enter' : 'data-opens']: '',
    className: 'absolute inset-0 size-full cursor-pointer text-[0px] opacity-0',
  };
  return (
    <div
      className={`relative flex min-h-9 min-w-0 flex-1 items-center gap-2 rounded-md border border-edge bg-surface pl-2.5 outline-offset-1 outline-accent has-[>[aria-invalid]]:border-danger has-[>[aria-invalid]]:outline-danger has-[>[data-stop]:focus-visible]:outline-2 ${chosen ? '' : 'border-dashed pr-2.5 text-muted hover:bg-sunken'}`}
    >
      {files.busy ? <Spinner /> : <Icon size={16} className="shrink-0 text-muted" aria-hidden />}
      <span id={`${control.id}-chosen`} className="min-w-0 flex-1 truncate">
        {chosen ?? invitation}
      </span>
      {isFolder ? (
        <button type="button" {...cover} onClick={() => files.browse({ multiple })} />
      ) : (
        <input
          type="file"
          title=""
          {...cover}
          accept={field.accept.join(',')}
          multiple={multiple}
          onChange={files.onInput}
        />
      )}
      {children}
    </div>
  );
}

export const dropping = 'rounded-md outline-2 outline-offset-2 outline-accent outline-dashed';
