import { memo, useMemo, type ReactElement, type ReactNode } from 'react';
import type { Field, Path, Typed } from '../../electron/common/fields';
import { Message } from './parts/message';
import { OptionalSwitch } from './parts/optional-switch';
import { keyOf, useForm, useFormState } from './state';
import type { Control } from './widget';
import { hasMainControl, Widget } from './widgets';

interface FieldViewProps {
  field: Field;
  typed: Typed | undefined;
  /** The path of what holds it, and its key there. The form itself has no key. */
  within: Path;
  name?: string | number;
  /** Replaces the title, for screen readers only: the place in a row says what it is. */
  hiddenTitle?: string;
}

/** One field: its title, its on/off switch, its widget, its help and its message. */
export const FieldView = memo(function FieldView({
  field,
  typed,
  within,
  name,
  hiddenTitle,
}: FieldViewProps): ReactElement {
  const form = useForm();
  const path = useMemo(() => (name === undefined ? within : [...within, name]), [within, name]);
  const hinted = useMemo(() => withDefaultAsHint(field), [field]);
  const key = keyOf(path);
  const id = form.idOf(path);
  const message = useFormState((state) => state.messages.get(key)?.message);
  const off = field.optional !== undefined && (typed === null || (typed === undefined && !field.optional.enabled));
  const isGroup = field.kind === 'group' || field.kind === 'union';
  const isWholeForm = path.length === 0 && isGroup && !field.optional;
  const description = isWholeForm || hiddenTitle ? undefined : field.description;

  const control: Control = {
    id,
    'data-stop': key,
    'aria-invalid': message ? true : undefined,
    'aria-required': field.required || undefined,
    'aria-describedby':
      [message && `${id}-message`, description && `${id}-help`, field.kind === 'number' && field.unit && `${id}-unit`]
        .filter(Boolean)
        .join(' ') || undefined,
  };
  const widget = !off && (
    <Widget
      field={hinted}
      path={path}
      typed={typed}
      text={typeof typed === 'string' ? typed : ''}
      control={control}
      onChange={(value) => form.change(path, value)}
    />
  );

  const labelled = !off && hasMainControl(field);
  const Title = labelled ? 'label' : 'span';
  const title = (
    <Title
      id={`${id}-title`}
      dir="auto"
      htmlFor={labelled ? id : undefined}
      className={
        hiddenTitle && !field.optional
          ? 'sr-only'
          : `min-w-0 break-words ${off ? 'font-medium text-muted' : isGroup ? 'font-semibold' : 'font-medium'}`
      }
    >
      {hiddenTitle ?? field.title}
    </Title>
  );
  const toggle = field.optional && <OptionalSwitch field={field} path={path} typed={typed} on={!off} />;
  const help = description && (
    <p id={`${id}-help`} dir="auto" className="text-note leading-snug break-words whitespace-pre-line text-muted">
      {description}
    </p>
  );

  let body: ReactNode;
  if (isWholeForm) body = widget;
  else if (field.kind === 'switch' && !field.optional) {
    body = (
      <>
        <div className="flex items-center gap-2.5">
          {widget}
          {title}
        </div>
        {help}
      </>
    );
  } else {
    const boxed = isGroup && !hiddenTitle && !(field.kind === 'group' && field.role);
    body = (
      <>
        {toggle ? (
          <div className="flex items-center justify-between gap-3">
            {title}
            {toggle}
          </div>
        ) : (
          title
        )}
        {isGroup && help}
        {boxed && widget ? <div className="rounded-lg border border-line p-3">{widget}</div> : widget}
        {!isGroup && help}
      </>
    );
  }

  const isRegion = !labelled && !off && !isWholeForm;
  return (
    <div
      id={`${id}-field`}
      data-field
      data-issue={message && !isWholeForm ? '' : undefined}
      role={isRegion ? 'group' : undefined}
      aria-labelledby={isRegion ? `${id}-title` : undefined}
      className="relative flex min-w-0 flex-col gap-1.5"
    >
      {body}
      {message && (
        <div data-issue>
          <Message id={`${id}-message`} text={message} />
        </div>
      )}
    </div>
  );
});

/** An emptied field gets its default, so it should say which that is. */
function withDefaultAsHint(field: Field): Field {
  if (typeof field.default !== 'string' || field.placeholder !== undefined) return field;
  return { ...field, placeholder: field.default.slice(0, 200) };
}
