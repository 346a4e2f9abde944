import { lazy, Suspense, type ReactElement } from 'react';
import { rowChoiceNames, tableParts, tableTyped } from '../../../electron/common/form-values/tables';
import { keyOf, useFormState } from '../state';
import type { WidgetProps } from '../widget';
import { PathWidget } from './path';

const TablePanel = lazy(async () => ({ default: (await import('../table/panel')).TablePanel }));

/** A file field, and below it how that file is read. */
export function TableWidget(props: WidgetProps<'path'>): ReactElement {
  const { field, path, typed, onChange } = props;
  const parts = tableParts(typed);
  const firstOfBatch = useFormState(({ batch }) =>
    batch && keyOf(batch.path) === keyOf(path) ? batch.files[0] : undefined,
  );

  function changeFile(file: string): void {
    // Choices that were made here go with their file. Those from a link or a preset wait for one.
    if (file === '' || parts.stamp) return onChange(file);
    const kept = { ...parts, path: file };
    if (parts.path !== '') for (const name of rowChoiceNames) Object.assign(kept, { [name]: undefined });
    onChange(tableTyped(kept));
  }

  const file = firstOfBatch ?? (parts.path || tableParts(field.default).path);
  return (
    <>
      <PathWidget {...props} text={parts.path} onChange={(value) => changeFile(tableParts(value).path)} />
      {file !== '' && (
        <Suspense>
          <TablePanel
            key={file}
            field={field}
            file={file}
            path={path}
            typed={typed}
            inBatch={firstOfBatch !== undefined}
          />
        </Suspense>
      )}
    </>
  );
}
