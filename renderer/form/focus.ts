// The main control of each field is marked with data-stop. Enter goes from one to the next, past buttons and sliders.

function stopsIn(fields: HTMLElement): HTMLElement[] {
  return [...fields.querySelectorAll<HTMLElement>('[data-stop]:not(:disabled)')];
}

/** With its text selected, so that a scan replaces what the last one left. */
function enter(control: HTMLElement | null | undefined): boolean {
  control?.focus();
  if (control instanceof HTMLInputElement) control.select();
  return Boolean(control);
}

export function focusFirst(fields: HTMLElement): void {
  // A form without fields is run by Enter too.
  const fallback =
    fields.querySelector('button') ?? fields.closest('form')?.querySelector<HTMLElement>('[type=submit]');
  enter(stopsIn(fields)[0] ?? fallback);
}

/** False at the last field. */
export function focusNext(fields: HTMLElement, from: HTMLElement): boolean {
  const own = from.closest('[data-one-stop]') ?? from;
  const follows = (stop: HTMLElement): boolean =>
    !own.contains(stop) && Boolean(own.compareDocumentPosition(stop) & Node.DOCUMENT_POSITION_FOLLOWING);
  return enter(stopsIn(fields).find(follows));
}

export function focusFirstIssue(fields: HTMLElement): void {
  const field = fields.querySelector<HTMLElement>('[data-issue]');
  if (!field) return;
  // Where a table lacks a column, it is the dropdown that needs an answer, and not the file.
  const control =
    field.querySelector<HTMLElement>('[data-unanswered]') ?? field.querySelector('[data-stop][aria-invalid=true]');
  (control ?? stopsIn(field)[0] ?? field.querySelector('button'))?.focus({ preventScroll: true });
  (control ?? field).scrollIntoView({ block: 'center' });
}

/** Into the field that has this element id, or its first part. */
export function focusField(id: string): void {
  const field = document.getElementById(`${id}-field`);
  if (field) (stopsIn(field)[0] ?? field.querySelector('button'))?.focus();
}
