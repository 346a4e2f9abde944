import type { PathField } from '../../../electron/common/fields';
import { isAccepted } from '../../../electron/common/file-kinds';

interface PasteZone {
  field: PathField;
  take(clipboard: DataTransfer): void;
}

/** The file fields that are on the page. One listener serves them all, so that a paste works wherever the focus is. */
const zones = new Map<Element, PasteZone>();

/** Returns what ends it. */
export function takePastes(element: Element, zone: PasteZone): () => void {
  document.addEventListener('paste', onPaste, true);
  zones.set(element, zone);
  return () => void zones.delete(element);
}

function onPaste(event: ClipboardEvent): void {
  const clipboard = event.clipboardData;
  const [file] = clipboard?.files ?? [];
  if (!clipboard || !file) return;
  const focused = document.activeElement;
  const dialog = [...document.querySelectorAll('[role=dialog]')].at(-1);
  const inReach = [...zones]
    .filter(([element]) => (!dialog || dialog.contains(element)) && !element.closest('fieldset:disabled'))
    .sort(([one], [other]) => (one.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));
  const own = inReach.find(([element]) => element.contains(focused));

  // Cells copied from a spreadsheet come with a picture of themselves, which the browser names image.png.
  const isTyping = focused?.matches('textarea, input:not([type=file], [type=checkbox], [type=radio])');
  if (isTyping && clipboard.getData('text/plain') !== '' && (!own || file.name === 'image.png')) return;

  const [, zone] =
    own ?? inReach.find(([, { field }]) => field.mode === 'file' && isAccepted(file.name, field.accept)) ?? [];
  if (!zone) return;
  event.preventDefault();
  event.stopPropagation();
  zone.take(clipboard);
}
