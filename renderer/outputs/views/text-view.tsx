import { useState, type ReactElement, type ReactNode } from 'react';
import { t } from '../../../electron/common/messages';
import { inBytes } from '../../../electron/common/output-limits';
import { withoutColours } from '../../../electron/common/terminal-codes';
import { SendButton } from '../../sending/send-button';
import { Button } from '../../ui/button';
import { Notice } from '../../ui/notice';
import { CopyAndSave, CopyButton, copyOutput } from '../actions';
import { sizeOf } from '../content';
import { Frame, Remark } from '../frame';
import { Linked } from '../markup/links';
import { textOffer } from '../offers';
import { Lines } from '../rows/lines';
import { wholeText } from '../rows/whole';
import type { Shown, ViewProps } from '../view';
import { printJson } from './json-view';

export function View({ output, place, alone }: ViewProps<'text'>): ReactElement {
  const { title, content, tone, holdsJson } = output;
  const [raw, setRaw] = useState(false);

  if (tone && 'text' in content) {
    return (
      <Notice tone={tone} action={alone && <CopyButton copy={() => copyOutput({ output, place })} />}>
        {title && <strong className="output-text block font-semibold">{title}</strong>}
        <span className="output-text block">{withoutColours(content.text)}</span>
      </Notice>
    );
  }

  const json = holdsJson === true && !raw;
  const actions = (
    <>
      {holdsJson && (
        <Button look="quiet" onClick={() => setRaw(!raw)}>
          {raw ? t('View as JSON') : t('View as text')}
        </Button>
      )}
      <CopyAndSave output={output} place={place} />
      {sizeOf(content) > 0 && <SendButton offers={[textOffer({ output, place }, content, holdsJson)]} />}
    </>
  );
  return (
    <Frame
      title={title ?? (holdsJson ? t('JSON') : t('Text'))}
      detail={'size' in content && inBytes(content.size)}
      actions={actions}
    >
      {'text' in content && !json ? (
        <ShortText text={withoutColours(content.text)} />
      ) : (
        <Lines key={String(json)} json={json} place={place} content={content} />
      )}
    </Frame>
  );
}

function ShortText({ text }: { text: string }): ReactElement {
  if (text === '') return <Remark>{t('The text is empty.')}</Remark>;
  // One short line is an answer, to be read from a step away.
  if (text.length <= 80 && !text.includes('\n')) {
    return (
      <p className="output-text p-3 text-lg font-medium">
        <Linked text={text} />
      </p>
    );
  }
  return (
    <div role="group" aria-label={t('Lines')} tabIndex={0} className="output-box output-line output-text p-3">
      <Linked text={text} />
    </div>
  );
}

export async function print({ output, place }: Shown<'text'>): Promise<ReactNode> {
  if (output.holdsJson) return printJson(place, output.content);
  return (
    <div className={output.tone ? 'output-text' : 'output-line output-text'}>
      {withoutColours(await wholeText(place, output.content))}
    </div>
  );
}
