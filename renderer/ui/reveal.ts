/** A `ref` that scrolls the element into view as it becomes the current one of a list. */
export function reveal(element: Element | null): void {
  element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}
