import { FolderOpen, Layers, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { host } from '../../host';
import { Button } from '../../ui/button';
import { tMarkup } from '../../ui/markup-message';
import { dropping, FileBox } from '../parts/file-box';
import { IconButton } from '../parts/icon-button';
import { ImagePreview } from '../parts/image-preview';
import { Message } from '../parts/message';
import { TextBox } from '../parts/text-box';
import { useFiles } from '../parts/use-files';
import { keyOf, useForm, useFormState } from '../state';
import type { WidgetProps } from '../widget';
import { baseName } from '../../ui/base-name';

const invitations = {
  file: () => t('Drop a file here'),
  folder: () => t('Drop a folder here'),
  saveAs: () => t('Where to save'),
};

export function PathWidget({ field, path, text, control, onChange }: WidgetProps<'path'>): ReactElement {
  const form = useForm();
  const { mode } = field;
  const isItem = typeof path.at(-1) === 'number';
  const canBatch =
    useFormState((state) => state.canBatch) && mode === 'file' && path.every((key) => typeof key === 'string');
  const batch = useFormState((state) =>
    state.batch && keyOf(state.batch.path) === keyOf(path) ? state.batch.files : undefined,
  );
  const files = useFiles(field, path, (paths, hasFolder) => {
    if (canBatch && (paths.length > 1 || hasFolder)) {
      form.stageBatch(path, paths);
      return form.change(path, '', true);
    }
    if (paths.length > 1)
      throw new Error(
        mode === 'folder'
          ? t('{field} takes one folder, not {count}', { field: field.title, count: paths.length })
          : t('{field} takes one file, not {count}', { field: field.title, count: paths.length }),
      );
    set(paths[0] ?? '');
  });

  function set(value: string): void {
    if (batch) form.stageBatch(path, []);
    files.clearError();
    onChange(value);
  }

  const isDesktop = host.kind === 'desktop';
  if (!isDesktop && mode === 'saveAs') {
    return (
      <TextBox
        {...control}
        placeholder={field.placeholder ?? t('A name for the file to download')}
        value={text}
        onText={onChange}
      />
    );
  }

  const staged = batch?.length
    ? batch.length > 1
      ? t('{count, plural, one {# file} other {# files}}, one run each', { count: batch.length })
      : t('Each file in {folder}, one run each', { folder: baseName(batch[0] ?? '') })
    : undefined;
  const clear = (staged || text) && !isItem && (
    <IconButton icon={X} name={t('Clear {field}', { field: field.title })} onClick={() => set('')} />
  );
  const isLong = baseName(text) !== text;
  const isTyped = isDesktop && !staged;
  return (
    <div {...(isItem ? {} : files.dropZone)} className={`flex flex-col gap-1.5 ${files.over ? dropping : ''}`}>
      <div className="flex items-center gap-1.5">
        {isItem && mode === 'file' && <ImagePreview path={text} small />}
        {isTyped ? (
          <TextBox
            {...control}
            className={`group relative flex-1 ${isLong ? '[&>input:not(:focus)]:text-transparent' : ''}`}
            before={isLong && <NameFirst path={text} hasButton={!isItem} />}
            title={text || undefined}
            placeholder={field.placeholder ?? invitations[mode]()}
            value={text}
            onText={set}
            after={clear}
          />
        ) : (
          <FileBox
            field={field}
            files={files}
            multiple={canBatch}
            chosen={staged ?? (text ? baseName(text) : undefined)}
            control={control}
          >
            {clear}
          </FileBox>
        )}
        {isDesktop && !isItem && (
          <Button icon={FolderOpen} onClick={() => files.browse({ multiple: canBatch })}>
            {tMarkup('Browse<hidden> for {field}</hidden>', { field: field.title })}
          </Button>
        )}
        {isTyped && mode === 'file' && !isItem && (
          <input type="file" hidden multiple={canBatch} onChange={files.onInput} />
        )}
      </div>
      {canBatch && (
        <button
          type="button"
          className="-my-0.5 flex min-h-7 cursor-pointer items-center gap-1.5 self-start rounded-md text-left text-note font-medium text-muted hover:text-ink"
          onClick={() => files.browse({ multiple: false, mode: 'folder' })}
        >
          <Layers size={14} aria-hidden className="shrink-0" /> {t('Use each file in a folder')}
        </button>
      )}
      {!isItem && mode === 'file' && <ImagePreview path={text} />}
      <Message text={files.error} />
    </div>
  );
}

/** Covers a path while it is not being edited: its name is at the end, where a narrow box would cut it off. */
function NameFirst({ path, hasButton }: { path: string; hasButton: boolean }): ReactElement {
  const name = baseName(path);
  return (
    <span
      aria-hidden
      className={`pointer-events-none absolute left-2.5 flex items-baseline gap-2 group-has-[>input:focus]:hidden ${hasButton ? 'right-8 large:right-10' : 'right-2.5'}`}
    >
      <span className="max-w-full shrink-0 truncate">{name}</span>
      <span className="min-w-0 truncate text-xs text-muted">{path.slice(0, path.lastIndexOf(name))}</span>
    </span>
  );
}
