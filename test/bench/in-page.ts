// These functions are sent to the window as text, so each must stand alone.

/** Resolves once an element with this text is in the page: with that moment, and the end of the frame that draws it. */
export function appearance(selector: string, text = '') {
  return new Promise<{ present: number; painted: number }>((resolve) => {
    const now = () => performance.timeOrigin + performance.now();
    function look() {
      if (![...document.querySelectorAll(selector)].some((element) => element.textContent!.includes(text))) return;
      const present = now();
      observer.disconnect();
      // A message that is posted as a frame begins arrives once the frame has been painted.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        resolve({ present, painted: now() });
        port1.close();
      };
      requestAnimationFrame(() => port2.postMessage(null));
    }
    const observer = new MutationObserver(look);
    observer.observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
    look();
  });
}

/** Resolves with the moment at which the mouse button is next released, as the system reported it. */
export function nextClick() {
  return new Promise<number>((resolve) => {
    addEventListener('mouseup', (event) => resolve(performance.timeOrigin + event.timeStamp), { once: true });
  });
}

/** Resolves when a tool's own worker has described it. */
export function nextManifest() {
  return new Promise<void>((resolve) => {
    const stop = Reflect.get(window, 'toolcrib').listen(({ type }: { type: string }) => {
      if (type === 'manifest') resolve(stop());
    });
  });
}

export function centreOf(selector: string) {
  const { x, y, width, height } = document.querySelector(selector)!.getBoundingClientRect();
  return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
}

/** Notes the longest gap between the ticks of a fast timer, until `endStallWatch`. Runs in the main process too. */
export function startStallWatch() {
  let [last, longest] = [performance.now(), 0];
  function tick() {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
    return longest;
  }
  const timer = setInterval(tick, 4);
  Object.assign(globalThis, { longestStall: () => (clearInterval(timer), tick()) });
}

export function endStallWatch() {
  return (globalThis as unknown as { longestStall(): number }).longestStall();
}
