import type { ReactElement, ReactNode } from 'react';
import { t } from '../../../electron/common/messages';
import { inBytes } from '../../../electron/common/output-limits';
import { SendButton } from '../../sending/send-button';
import { CopyAndSave } from '../actions';
import { readContent, sizeOf } from '../content';
import { Frame, Pending, Remark } from '../frame';
import { textOffer } from '../offers';
import { Lines } from '../rows/lines';
import { useLoaded } from '../../ui/use-loaded';
import type { Shown } from '../view';

interface DocumentFrameProps extends Shown<'markdown' | 'html'> {
  language: string;
  /** In bytes. A longer document is shown as its source. */
  limit: number;
  children(text: string): ReactNode;
}

export function DocumentFrame({ output, place, language, limit, children }: DocumentFrameProps): ReactElement {
  const { title = language, content } = output;
  const tooLong = sizeOf(content) > limit;
  const { value, error } = useLoaded('text', () => (tooLong ? '' : readContent(place, content)));
  return (
    <Frame
      title={title}
      actions={
        <>
          <CopyAndSave output={output} place={place} />
          <SendButton offers={[textOffer({ output, place }, content)]} />
        </>
      }
    >
      {tooLong ? (
        <>
          <Remark>
            {t('{language} of more than {limit} is shown as its source. Save it to see it laid out.', {
              language,
              limit: inBytes(limit),
            })}
          </Remark>
          <Lines json={false} place={place} content={content} />
        </>
      ) : value === undefined ? (
        <Pending error={error} />
      ) : (
        children(value)
      )}
    </Frame>
  );
}

export function printableSource({ output, place }: Shown<'markdown' | 'html'>, limit: number): Promise<string> {
  if (sizeOf(output.content) <= limit) return readContent(place, output.content);
  throw new Error(
    t('"{name}" is too long to print: the limit is {limit}. Save it instead.', {
      name: output.name,
      limit: inBytes(limit),
    }),
  );
}
