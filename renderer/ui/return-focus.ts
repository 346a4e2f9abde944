let lastInPage: HTMLElement | undefined;

export function followFocus(): void {
  addEventListener('focusin', ({ target }) => {
    if (target instanceof HTMLElement && !target.closest('[role="dialog"], [role="menu"]')) lastInPage = target;
  });
}

/**
 * After a dialog, unless something else has taken the focus. The opener may be gone: a menu's item, or the dialog of
 * an earlier question.
 */
export function returnFocus(opener: Element | null): void {
  if (document.activeElement !== document.body) return;
  const isThere = opener instanceof HTMLElement && opener.isConnected && opener !== document.body;
  (isThere ? opener : lastInPage)?.focus({ preventScroll: true });
}
