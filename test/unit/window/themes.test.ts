import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { themes } from '../../../electron/common/themes';
import { root } from '../../support/folders';

const css = readFileSync(join(root, 'renderer/styles/themes.css'), 'utf8');
const blockOf = (name: string) => css.split(`[data-theme='${name}']`)[1].split('}')[0];
const tokensOf = (name: string) =>
  Object.fromEntries([...blockOf(name).matchAll(/--([\w-]+): (#\w{6});/g)].map(([, token, colour]) => [token, colour]));

/** As WCAG 2 defines it. */
function contrast(...colours: string[]) {
  const [one, other] = colours.map((colour) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, at) => {
      const channel = parseInt(colour.slice(1 + at * 2, 3 + at * 2), 16) / 255;
      return sum + weight * (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4);
    }, 0.05),
  );
  return Math.max(one / other, other / one);
}

const plain = ['canvas', 'surface', 'sunken'];
const tones = ['accent', 'danger', 'success', 'warning'];
const pairs: [ink: string, ground: string, least: number][] = [
  ...['ink', 'muted', ...tones].flatMap((ink) => plain.map((ground) => [ink, ground, 4.5])),
  ...tones.flatMap((tone) => ['ink', 'muted', tone].map((ink) => [ink, `${tone}-soft`, 4.5])),
  ...[1, 2, 3, 4, 5, 6].map((series) => [`series-${series}`, 'surface', 4.5]),
  ['danger', 'accent-soft', 4.5],
  ['on-accent', 'accent', 4.5],
  ['edge', 'surface', 3],
] as never;

test.each(Object.entries(themes))(
  '%s sets every token, readably, on the ground that the window starts with',
  (name, theme) => {
    const tokens = tokensOf(name);
    expect(Object.keys(tokens)).toEqual(Object.keys(tokensOf('light')));
    expect(tokens.canvas).toBe(theme.background);
    expect(blockOf(name)).toContain(`color-scheme: ${theme.dark ? 'dark' : 'light'}`);
    expect(pairs.filter(([ink, ground, least]) => !(contrast(tokens[ink], tokens[ground]) >= least))).toEqual([]);
  },
);
