// What the views give to "Send to…", and to a drag out of the window.
import type { DragEvent } from 'react';
import type { OfferedOutput } from '../../electron/common/contract/send-calls';
import type { Content } from '../../electron/common/outputs';
import { withoutColours } from '../../electron/common/terminal-codes';
import { host } from '../host';
import { attempt } from '../ui/toasts';
import { sizeOf } from './content';
import type { Shown } from './view';

/** More would make the form slow, so it goes only as a file. */
const longestText = 1024 * 1024;
const longestLine = 500;

export function textOffer({ output, place }: Shown, content: Content, isJson = false): OfferedOutput {
  const whole = 'text' in content ? withoutColours(content.text).replace(/\r?\n$/, '') : undefined;
  const line = whole !== undefined && whole.length <= longestLine && !/[\r\n]/.test(whole) ? whole : undefined;
  return { ...place, as: 'text', name: output.name, ...(sizeOf(content) <= longestText && { text: { line, isJson } }) };
}

/** A file never goes into a box for text: only the tool that reads it can know its encoding. */
export function fileOffer({ output, place }: Shown): OfferedOutput {
  return { ...place, as: 'file', name: output.name };
}

/** The properties of an element by which a file can be dragged out of the window. */
export function dragsOut({ output: { file, name }, place: { runId } }: Shown<'file' | 'image'>): {
  draggable: true;
  onDragStart(event: DragEvent): void;
} {
  return {
    draggable: true,
    onDragStart: (event) => attempt(() => host.dragOut({ runId, file, name }, event.nativeEvent)),
  };
}
