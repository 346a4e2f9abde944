import type { ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { inBytes } from '../../../electron/common/output-limits';
import type { Content } from '../../../electron/common/outputs';
import { SendButton } from '../../sending/send-button';
import { CopyAndSave } from '../actions';
import { Frame } from '../frame';
import { textOffer } from '../offers';
import { JsonLine } from '../rows/json-line';
import { Lines, linesOf } from '../rows/lines';
import { checkPrintable, wholeText } from '../rows/whole';
import type { Shown } from '../view';

export function View({ output, place }: Shown<'json'>): ReactElement {
  const { title = t('JSON'), content, shown = content } = output;
  return (
    <Frame
      title={title}
      detail={'size' in content && inBytes(content.size)}
      actions={
        <>
          <CopyAndSave output={output} place={place} />
          <SendButton offers={[textOffer({ output, place }, content, true)]} />
        </>
      }
    >
      <Lines json place={place} content={shown} />
    </Frame>
  );
}

export function print({ output, place }: Shown<'json'>): Promise<ReactElement[]> {
  return printJson(place, output.shown ?? output.content);
}

export async function printJson(place: Shown['place'], content: Content): Promise<ReactElement[]> {
  const lines = linesOf(await wholeText(place, content), true);
  checkPrintable(lines.length);
  return lines.map((line, number) => <JsonLine key={number} line={line} />);
}
