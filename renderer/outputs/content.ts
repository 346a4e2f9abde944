import { t } from '../../electron/common/messages';
import type { Content } from '../../electron/common/outputs';
import { host } from '../host';
import type { Shown } from './view';

export function fileUrl({ runId }: Shown['place'], file: string): string {
  return host.fileUrl({ runId, file, name: file });
}

export async function readContent(place: Shown['place'], content: Content): Promise<string> {
  if ('text' in content) return content.text;
  const response = await fetch(fileUrl(place, content.file));
  if (!response.ok) throw new Error(t('This result is no longer stored. Run the tool again.'));
  return response.text();
}

export function sizeOf(content: Content): number {
  return 'text' in content ? content.text.length : content.size;
}
