import type { Page } from '@playwright/test';

/** What can be pressed, in the open dialog or else on the page, and is narrower or lower than `least` pixels. */
export function smallTargets(page: Page, least: number) {
  return page.evaluate((pixels) => {
    const roles = ['button', 'tab', 'option', 'menuitem', 'switch', 'slider'].map((role) => `[role=${role}]`);
    const front = [...document.querySelectorAll('[role=dialog]')].at(-1) ?? document.body;
    const targets = [...front.querySelectorAll(`a[href], button, input, select, textarea, summary, ${roles.join()}`)]
      // A link within a sentence follows the text, as WCAG allows.
      .filter((each) => each.getClientRects().length > 0 && getComputedStyle(each).display !== 'inline')
      .filter((each) => !each.closest('[aria-hidden=true]') && !each.matches('[type=checkbox]:disabled'))
      .map((each) => (each.matches('[type=checkbox], [type=radio]') && each.closest('label')) || each);
    const small = targets.flatMap((each) => {
      const { width, height } = each.getBoundingClientRect();
      return Math.min(width, height) < pixels - 0.01 ? `${width} × ${height}: ${each.outerHTML.slice(0, 300)}` : [];
    });
    return { measured: targets.length, small };
  }, least);
}

/** Short words that are split between two lines. */
export function brokenWords(page: Page) {
  return page.evaluate(() => {
    const broken: string[] = [];
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    for (let node = texts.nextNode(); node; node = texts.nextNode()) {
      if (node.parentElement?.closest('.sr-only')) continue;
      // Not the parts of a path or an id, which have to break somewhere.
      for (const { 0: word, index } of node.textContent!.matchAll(/(?<!\S)\p{L}{2,12}(?!\S)/gu)) {
        const range = new Range();
        range.setStart(node, index);
        range.setEnd(node, index + word.length);
        if (new Set([...range.getClientRects()].map(({ top }) => Math.round(top))).size > 1) broken.push(word);
      }
    }
    return broken;
  });
}

/** The names of buttons that show no words. */
export function wordlessButtons(page: Page) {
  return page.evaluate(() =>
    [...document.querySelectorAll('button:not([role=switch])')].flatMap((button) => {
      if (button.getClientRects().length === 0 || button.querySelector('img')) return [];
      const copy = button.cloneNode(true) as Element;
      for (const hidden of copy.querySelectorAll('.sr-only')) hidden.remove();
      return copy.textContent!.trim() ? [] : (button.getAttribute('aria-label') ?? button.textContent!);
    }),
  );
}

/** Buttons, tabs and labels whose words are wider than their room, or that stick out at the side of what holds them. */
export function clippedControls(page: Page) {
  return page.evaluate(() => {
    const front = [...document.querySelectorAll('[role=dialog]')].at(-1) ?? document.body;
    const controls = [...front.querySelectorAll('button, label, [role=tab], [role=menuitem]')].filter(
      // A table scrolls sideways, a row of a list shortens what it quotes, and a switch shows no words.
      (each) => each.clientWidth > 1 && !each.closest('[role=table], table, li, [role=switch]'),
    );
    const isTooWide = (each: Element) => each.clientWidth > 1 && each.scrollWidth > each.clientWidth + 1;
    function sticksOut(control: Element) {
      const { left, right } = control.getBoundingClientRect();
      for (let holder = control.parentElement; holder; holder = holder.parentElement) {
        if (getComputedStyle(holder).overflowX === 'visible') continue;
        const room = holder.getBoundingClientRect();
        return left < room.left - 1 || right > room.right + 1;
      }
      return right > innerWidth + 1;
    }
    return controls
      .filter((each) => sticksOut(each) || [each, ...each.querySelectorAll('span')].some(isTooWide))
      .map((each) => each.textContent!);
  });
}
