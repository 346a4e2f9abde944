/** A `ref` that scrolls the element into view as it becomes the current one of a list. */
export function reveal(element: Element | null): (() => void) | undefined {
  element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  const strip = element?.closest('.strip');
  if (!element || !strip) return undefined;
  // A narrower window or a zoom would push it off the end. Sideways only, so that the page stays where it is.
  const observer = new ResizeObserver(() => {
    strip.scrollLeft += Math.max(0, element.getBoundingClientRect().right - strip.getBoundingClientRect().right);
  });
  observer.observe(strip);
  return () => observer.disconnect();
}
