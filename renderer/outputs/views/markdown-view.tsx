import type { ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { outputLimits } from '../../../electron/common/output-limits';
import { DocumentFrame, printableSource } from '../markup/document-frame';
import { Markdown, Rendered } from '../markup/markdown';
import { renderMarkdown } from '../markup/render-markdown';
import type { Shown } from '../view';

export function View({ output, place }: Shown<'markdown'>): ReactElement {
  return (
    <DocumentFrame output={output} place={place} language="Markdown" limit={outputLimits.markdownBytes}>
      {(text) => (
        <div role="group" aria-label={t('Document')} tabIndex={0} className="output-box p-4">
          <Markdown text={text} />
        </div>
      )}
    </DocumentFrame>
  );
}

export async function print(shown: Shown<'markdown'>): Promise<ReactElement> {
  const text = await printableSource(shown, outputLimits.markdownBytes);
  return <Rendered text={text} html={await renderMarkdown(text)} />;
}
